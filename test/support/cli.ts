import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DEADLINE_MS, withDeadline } from '../../scripts/support/deadline';
import { ROOT } from './shared';

/** The bundle that users run. `npm run build` makes it. */
const CLI = join(ROOT, 'dist', 'cli.js');

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files, by relative path. It is removed when the tests end. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'disamb test '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the command line to its end. `bytes` is standard output as it came. */
export function disamb(args: readonly string[], options: { cwd?: string; input?: string | Uint8Array } = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [CLI, ...args], {
    ...options,
    maxBuffer: 2 ** 28,
    timeout: DEADLINE_MS,
  });
  if (error) throw new Error(`disamb ${args.join(' ')} did not finish`, { cause: error });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** Starts the command line, for a test that talks to it while it runs. */
export function startDisamb(args: readonly string[], cwd?: string) {
  return spawn(process.execPath, [CLI, ...args], { cwd });
}

/** The exit status and signal of a command that was started. It is killed if it does not end in time. */
export function endOf(child: ChildProcess, event: 'exit' | 'close' = 'exit') {
  return withDeadline(`${child.spawnargs.join(' ')} to end`, once(child, event)).finally(() =>
    child.kill('SIGKILL'),
  );
}

/** The text of a file in test/fixtures/corpus. */
export function fixture(name: string) {
  return readFileSync(join(ROOT, 'test', 'fixtures', 'corpus', name), 'utf8');
}

/** The tokens of each sentence that `--to json` printed. */
export function jsonSentences(stdout: string) {
  type Token = {
    form: string;
    readings: { lemma: string; tag: string; chosen: boolean; probability?: number }[];
  };
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => (JSON.parse(line) as { tokens: Token[] }).tokens);
}
