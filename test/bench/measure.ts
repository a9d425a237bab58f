import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LONG_DEADLINE_MS } from '../../scripts/support/deadline';
import { formatNamed } from '../../server/src/corpus/formats';
import { openCorpus } from '../../server/src/corpus/source';
import type { Sentence } from '../../server/src/corpus/token';
import type { AccuracyReport } from '../../server/src/metrics/accuracy-report';
import { ROOT, sharedPath } from '../support/shared';

/** Models and texts that the benchmarks make. */
export const SCRATCH = join(ROOT, '.cache', 'bench');
mkdirSync(SCRATCH, { recursive: true });

export const corpus = (name: string) =>
  sharedPath(
    'corpora',
    `${name}.${name.startsWith('nkjp') ? 'xml' : name.startsWith('kazakh') ? 'cg' : 'conllu'}.gz`,
  );

const read = new Map<string, Sentence[]>();

export async function sentencesOf(name: string) {
  if (read.has(name)) return read.get(name)!;
  const sentences: Sentence[] = [];
  read.set(name, sentences);
  for await (const batch of (await openCorpus(corpus(name))).blocks()) {
    sentences.push(...batch.flatMap(({ block }) => block.sentence ?? []));
  }
  return sentences;
}

export function formsOnly(format: string, sentences: readonly Sentence[]) {
  const writer = formatNamed(format).writer();
  const bare = sentences.map((sentence) => ({
    ...sentence,
    tokens: sentence.tokens.map((token) => ({ ...token, readings: [] })),
  }));
  return bare.map((sentence) => writer.sentence(sentence)).join('') + writer.end();
}

/** Runs a whole process in the scratch folder, under GNU time. Its output goes to the file `stdout` there. */
export function measure(command: string, args: readonly string[]) {
  const output = openSync(join(SCRATCH, 'stdout'), 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%U %S %M', '-o', 'time', command, ...args], {
    cwd: SCRATCH,
    stdio: ['ignore', output, 'pipe'],
    maxBuffer: 2 ** 28,
    timeout: LONG_DEADLINE_MS,
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${String(stderr)}`);
  const [user, system, kilobytes] = readFileSync(join(SCRATCH, 'time'), 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

export const disamb = (...args: string[]) =>
  measure(process.execPath, [join(ROOT, 'dist', 'cli.js'), ...args]);

export function evaluate(name: string, ...args: string[]) {
  disamb('eval', corpus(name), '--json', ...args);
  return JSON.parse(readFileSync(join(SCRATCH, 'stdout'), 'utf8')) as AccuracyReport;
}

export const cost = ({ seconds, cpuSeconds, megabytes }: ReturnType<typeof measure>) =>
  `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU), ${megabytes.toFixed(0)} MB`;
