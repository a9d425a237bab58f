import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sharedPath } from '../support/shared';
import { percent } from '../../common/numbers';
import { corpus, disamb, evaluate, SCRATCH } from './measure';
import { PAIRS } from './treebanks';

function printScores(name: string, ...options: string[]) {
  const { words, sentences } = evaluate(name, '--from-text', ...options).segmented!;
  const [wordScores, sentenceScores] = [words, sentences].map(
    ({ f1, gold, found, right }) => `${percent(f1)} (${gold - right} missed, ${found - right} wrong)`,
  );
  console.log(`${name}: words ${wordScores}, sentences ${sentenceScores}`);
}

export function benchSegmentation() {
  printScores('nkjp-dev');
  for (const [training, test] of PAIRS) {
    disamb('train', corpus(training), '-o', 'treebank.model');
    printScores(test, '-m', 'treebank.model');
  }
}

const RUNS = 5;

/** CPU time of `fast` on running text, beside that on the same tokens in a corpus file with no readings. */
export function benchSegmentationSpeed() {
  disamb('train', corpus('nkjp-train'), '-o', 'fast.model');
  const texts = ['novels', 'sejm', 'wikipedia'].map((name) =>
    gunzipSync(readFileSync(sharedPath('corpora', 'polish-text', `${name}.txt.gz`))),
  );
  writeFileSync(
    join(SCRATCH, 'running.txt'),
    texts.map((text) => text.toString().slice(0, 1_000_000)).join('\n\n'),
  );
  disamb('tag', 'running.txt', '-m', 'fast.model', '--to', 'plain', '-o', 'tagged.plain');
  const tagged = readFileSync(join(SCRATCH, 'tagged.plain'), 'utf8');
  writeFileSync(join(SCRATCH, 'tokens.plain'), tagged.replace(/^\t.*\n/gm, ''));
  const runs = Array.from({ length: RUNS }, () =>
    ['tokens.plain', 'running.txt'].map(
      (file) => disamb('tag', file, '-m', 'fast.model', '--to', 'conllu', '--jobs', '1').cpuSeconds,
    ),
  );
  const [tokens, text] = [0, 1].map((kind) => Math.min(...runs.map((run) => run[kind])));
  console.log(
    `tokens ${tokens.toFixed(1)} s, text ${text.toFixed(1)} s: ${percent(text / tokens - 1, 0)} more`,
  );
}
