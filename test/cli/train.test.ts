import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { disamb, fixture, folderWith } from '../support/cli';
import { TOY_TEXT } from '../support/toy-corpus';

test('a trained model is evaluated the same, directly or through its output', () => {
  const gold =
    'Pomagam\tspace\n\tpomagać\tfin:sg:pri:imperf\tdisamb\nkrowie\tspace\n\tkrowa\tsubst:sg:dat:f\tdisamb\n.\tnone\n\t.\tinterj\tdisamb\n\n';
  const cwd = folderWith({ 'gold.txt': gold });
  const trained = disamb(
    ['train', '-', '-o', 'my.model', '--taggers', 'crf,tiered-crf', '--voter', 'majority'],
    { cwd, input: TOY_TEXT },
  );
  assert.match(trained.stderr, /crf, tiered-crf under majority[^]*held-out tokens: \d/);
  assert.equal(disamb(['tag', 'gold.txt', '-m', 'my.model', '--retag', '-o', 'out.txt'], { cwd }).status, 0);
  for (const source of [
    ['-m', 'my.model'],
    ['--predicted', 'out.txt'],
  ]) {
    const report = JSON.parse(disamb(['eval', 'gold.txt', ...source, '--json'], { cwd }).stdout) as {
      accuracy: unknown;
    };
    assert.deepEqual(report.accuracy, { tag: 2 / 3, class: 2 / 3, lemma: 1 });
  }
});

test('training passes over an invalid tag, and says where it is', () => {
  const cwd = folderWith({ 'a.txt': TOY_TEXT.replace('prep:loc', 'prep:abl') });
  const { status, stderr } = disamb(['train', 'a.txt', '-o', 'my.model'], { cwd });
  assert.equal(status, 0);
  assert.match(stderr, /a\.txt:4:\d+: "prep:abl" is not in the NKJP tagset/);
});

const REFUSALS: [string[], RegExp][] = [
  [['empty.conllu'], /nothing to train on in empty\.conllu: the corpus is empty/],
  [['undecided.txt'], /no token has a valid chosen reading/],
  [['toy.txt', 'sgjp.conllu'], /tagset/],
  [['toy.txt', '--taggers', 'oracle'], /no tagger "oracle"/],
  [['toy.txt', '--config', 'tiers.json'], /A tier names "mood"/],
  [['toy.txt', '--config', 'typo.json'], /typo\.json.*"tagers"/],
];

for (const [args, message] of REFUSALS) {
  test(`train ${args.join(' ')} is refused, and writes nothing`, () => {
    const cwd = folderWith({
      'empty.conllu': '',
      'undecided.txt': TOY_TEXT.replaceAll('\tdisamb', ''),
      'toy.txt': TOY_TEXT.replaceAll('adv', 'qub'),
      'sgjp.conllu': fixture('sgjp.conllu'),
      'tiers.json': '{"taggers": ["tiered-crf"], "taggerOptions": {"tiered-crf": {"tiers": [["mood"]]}}}',
      'typo.json': '{"tagers": []}',
    });
    const { status, stderr } = disamb(['train', ...args, '-o', 'my.model'], { cwd });
    assert.deepEqual([status, existsSync(join(cwd, 'my.model'))], [2, false]);
    assert.match(stderr, message);
  });
}

test('a model never replaces a file that is not one', () => {
  const cwd = folderWith({ 'toy.txt': TOY_TEXT });
  assert.equal(disamb(['train', 'toy.txt', '-o', 'toy.txt'], { cwd }).status, 2);
  assert.equal(readFileSync(join(cwd, 'toy.txt'), 'utf8'), TOY_TEXT);
});

test('eval names the place where a predicted file has other tokens', () => {
  const cwd = folderWith({ 'gold.txt': TOY_TEXT, 'out.txt': TOY_TEXT.replace('małej', 'dużej') });
  const { status, stderr } = disamb(['eval', 'gold.txt', '--predicted', 'out.txt'], { cwd });
  assert.equal(status, 2);
  assert.match(stderr, /gold\.txt:5:1: .*"małej" where out\.txt:5:1 has "dużej"/);
});
