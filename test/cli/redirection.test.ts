import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DEADLINE_MS } from '../../scripts/support/deadline';
import { fixture, folderWith } from '../support/cli';
import { ROOT } from '../support/shared';

const POSIX = { skip: process.platform === 'win32' };
const CORPUS = fixture('tagged.plain').repeat(20);

/** Runs a shell's line beside the corpus `f`, and gives what `f` then holds too. */
function shell(line: string) {
  const cwd = folderWith({ f: CORPUS });
  const env = { ...process.env, NODE: process.execPath, CLI: join(ROOT, 'dist', 'cli.js') };
  const script = `disamb() { "$NODE" "$CLI" "$@"; }; ${line}`;
  const result = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8', timeout: DEADLINE_MS });
  return { ...result, f: readFileSync(join(cwd, 'f'), 'utf8') };
}

test('standard input is not replaced by a conversion of itself', POSIX, () => {
  for (const line of ['disamb convert - --to text -o f < f', 'cat f | disamb convert - --to text -o f']) {
    const { status, stderr, f } = shell(line);
    assert.deepEqual([status, f], [2, CORPUS]);
    assert.match(stderr, /f is an input/);
  }
});

test('standard input may replace itself in its own format, or an earlier output', POSIX, () => {
  const { status, f } = shell(
    'disamb convert - --to plain -o f < f && sed 1s/^/x/ f > g && cat g | disamb convert - --to text -o f',
  );
  assert.deepEqual([status, f[0], f.includes('\t')], [0, 'x', false]);
});

test('-o /dev/stdout adds to a file that the shell appends to', POSIX, () => {
  assert.equal(shell('cp f g && disamb convert g --to plain -o /dev/stdout >> f').f, CORPUS + CORPUS);
});

test('standard output that is cut short in its last write is an error', POSIX, () => {
  const { status, stderr } = shell('ulimit -f 1; disamb eval f --predicted f --json > out');
  assert.equal(status, 2);
  assert.match(stderr, /Cannot write the output: the file would be larger/);
});
