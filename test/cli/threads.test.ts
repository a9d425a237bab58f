import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { disamb, endOf, folderWith, startDisamb } from '../support/cli';
import { TOY_TEXT } from '../support/toy-corpus';

describe('tagging on several threads', () => {
  const open = TOY_TEXT.replaceAll('\tdisamb', '').repeat(3);
  const cwd = folderWith({
    'toy.txt': TOY_TEXT,
    'open.txt': `${open}broken\tspace\n\tno tag\n\n${open}`,
    'running.txt': 'Pomagam białej kozie.\nMówię o małej\nmrówce.\n\n'.repeat(2000),
    'sgjp.conllu':
      '1\tkota\t_\t_\t_\t_\t_\t_\t_\t_\n2\tokno\tokno\t_\tsubst:sg:nom:n:ncol\t_\t_\t_\t_\t_\n\n'.repeat(
        2000,
      ),
  });
  before(() => assert.equal(disamb(['train', 'toy.txt', '-o', 'toy.model'], { cwd }).status, 0));

  for (const args of [
    'open.txt',
    'open.txt --to json --skip-broken',
    'running.txt --to xces',
    'sgjp.conllu',
  ]) {
    test(`gives what one gives: ${args}`, () => {
      const [one, three] = ['1', '3'].map((jobs) =>
        disamb(['tag', ...args.split(' '), '-m', 'toy.model', '--jobs', jobs], { cwd }),
      );
      assert.equal(one.status, 0, one.stderr);
      assert.ok(three.bytes.equals(one.bytes));
      assert.equal(three.stderr, one.stderr);
    });
  }
});

test('a failure ends the command, though its input is still open', async () => {
  const child = startDisamb(['convert', '-', '--from', 'plain', '--to', 'conllu']);
  child.stdin.on('error', () => {});
  child.stdout.resume();
  // CoNLL-U cannot hold this tag. The rest is enough text to recognise the file by.
  child.stdin.write(`${TOY_TEXT.repeat(4)}a\tspace\n\ta\t_\tdisamb\n\nb\tspace\n\n`);
  assert.deepEqual(await endOf(child), [2, null]);
});
