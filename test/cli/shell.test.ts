import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { DEADLINE_MS } from '../../scripts/support/deadline';
import { disamb, folderWith } from '../support/cli';
import { ROOT } from '../support/shared';
import { TOY_TEXT } from '../support/toy-corpus';

const SHORT = TOY_TEXT.slice(0, TOY_TEXT.indexOf('\n\n') + 2);

test('the help says what Disamb is', () => {
  assert.match(disamb(['--help']).stdout, /^Usage: disamb.*\n\n[A-Z][^%]+\n\nOptions:/);
});

describe('"starter" names the starter model', () => {
  const cwd = folderWith({
    'a.txt': SHORT.replaceAll('\tdisamb', ''),
    'gold.txt': SHORT,
    'toy.txt': TOY_TEXT,
  });
  for (const args of [
    'tag a.txt',
    'analyse a.txt',
    'check a.txt',
    'eval gold.txt',
    'query [prob>0.5] a.txt',
  ]) {
    test(`in ${args}`, () => {
      const [named, unnamed] = [['-m', 'starter'], []].map((more) =>
        disamb([...args.split(' '), ...more], { cwd }),
      );
      assert.deepEqual([named.status, named.stdout], [0, unnamed.stdout]);
      assert.notEqual(named.stdout, '');
    });
  }

  test('unless the folder has a file of that name', () => {
    disamb(['train', 'toy.txt', '-o', 'starter'], { cwd });
    const { stdout, stderr } = disamb(['eval', 'gold.txt', '-m', 'starter', '--json'], { cwd });
    assert.equal(JSON.parse(stdout).ensemble, undefined);
    assert.match(stderr, /note: .* a file named "starter"/);
  });
});

describe('a worker that crashes', () => {
  const cwd = folderWith({ 'toy.txt': TOY_TEXT, 'open.txt': TOY_TEXT.replaceAll('\tdisamb', '').repeat(3) });
  cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true });
  symlinkSync(join(ROOT, 'server'), join(cwd, 'server'), 'junction');
  const crashing = (code: string, args: string) => {
    writeFileSync(join(cwd, 'dist', 'worker.js'), code);
    return spawnSync(process.execPath, ['dist/cli.js', ...args.split(' ')], {
      cwd,
      encoding: 'utf8',
      timeout: DEADLINE_MS,
    });
  };

  for (const [code, cause] of [
    ['throw new Error("Boom")', 'Boom'],
    ['process.exit(3)', 'status 3'],
  ]) {
    test(`is reported by tag, which goes on without it: ${code}`, () => {
      disamb(['train', 'toy.txt', '-o', 'toy.model'], { cwd });
      const { status, stdout, stderr } = crashing(code, 'tag open.txt -m toy.model --jobs 3');
      assert.deepEqual(
        [status, stdout],
        [0, disamb(['tag', 'open.txt', '-m', 'toy.model', '--jobs', '1'], { cwd }).stdout],
      );
      assert.match(
        stderr,
        new RegExp(`^warning: A worker thread crashed: .*${cause}.*\nTagging goes on.*\n$`),
      );
    });

    test(`fails a training: ${code}`, () => {
      const { status, stderr } = crashing(code, 'train toy.txt -o new.model');
      assert.deepEqual([status, existsSync(join(cwd, 'new.model'))], [2, false]);
      assert.match(stderr, new RegExp(`^error: A worker thread crashed: .*${cause}`));
    });
  }
});

test('a file with no XPOS among files that have it is not learned from in silence', () => {
  const row = (tags: string) => `1\tkot\tkot\t${tags}\t_\t_\t_\t_\n\n`.repeat(12);
  const cwd = folderWith({
    'a.conllu': row('NOUN\t_\tCase=Nom'),
    'b.conllu': row('NOUN\tsubst:sg:nom:m2\tCase=Nom'),
  });
  for (const files of [
    ['a.conllu', 'b.conllu'],
    ['b.conllu', 'a.conllu'],
  ]) {
    const { stderr } = disamb(['train', ...files, '-o', 'a.model'], { cwd });
    assert.match(stderr, /warning: a\.conllu has no XPOS.*\(tagset nkjp\)/s);
  }
});
