import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { EvaluationReport } from '../../server/src/metrics/report';
import { disamb, folderWith } from '../support/cli';
import { TOY_TEXT } from '../support/toy-corpus';

/** 60 of the 1,380 tokens get another case. */
const SLIPPED = TOY_TEXT.replaceAll('prep:loc', 'prep:acc');
const MEMBERS = [
  '--taggers',
  'hmm,tree',
  '--voter',
  'tag-pair',
  '--tuning-folds',
  '2',
  '--dictionary',
  'none',
  '--no-cache',
];

function json(cwd: string, ...args: string[]) {
  const { stdout, stderr, status } = disamb(['eval', ...args, '--json'], { cwd });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout) as EvaluationReport;
}

test('a predicted file is scored, and held against another', () => {
  const cwd = folderWith({ 'gold.txt': TOY_TEXT, 'out.txt': SLIPPED });
  const report = json(
    cwd,
    'gold.txt',
    '--predicted',
    'out.txt',
    '--against',
    'gold.txt',
    '--html',
    'new/r.html',
  );
  assert.deepEqual(report.subject, { kind: 'predicted', name: 'out.txt', gold: ['gold.txt'] });
  assert.deepEqual(report.categories.sentences, { count: 300, accuracy: 4 / 5 });
  assert.deepEqual(report.significance, { against: 'gold.txt', difference: -60 / 1380, pValue: 2 ** -59 });
  assert.doesNotMatch(JSON.stringify(report), /mistakes/);
  assert.match(readFileSync(join(cwd, 'new', 'r.html'), 'utf8'), /^<!doctype html>[^]*out\.txt/i);
});

test('a tagset of its own is inferred from all its tags, however late they come', () => {
  const token = (tag: string) => `a\tspace\n\ta\t${tag}\tdisamb\n\n`;
  const start = token('N:one:x').repeat(3000);
  const cwd = folderWith({ 'gold.txt': start + token('N:two:y'), 'out.txt': start + token('N:two:z') });
  const { attributes } = json(cwd, 'gold.txt', '--predicted', 'out.txt');
  assert.deepEqual(attributes.map(({ values, accuracy }) => [values.join(' '), accuracy]).sort(), [
    ['N', 1],
    ['one two', 1],
    ['x y z', 3000 / 3001],
  ]);
});

test('folds test each token once, by its theme, and alike on any number of threads', () => {
  const cwd = folderWith({ 'all/news/a.txt': TOY_TEXT, 'all/plays/b.txt': SLIPPED });
  const [one, two] = ['1', '2'].map((jobs) =>
    json(cwd, 'all', '--folds', '2', ...MEMBERS, '--split', 'themes', '--jobs', jobs),
  );
  assert.deepEqual(one, two);
  assert.deepEqual([one.tokens, one.folds?.count, one.ensemble?.members.length], [2760, 2, 2]);
  // The general model could not be right about "o" in both.
  assert.deepEqual(
    one.tags.filter(({ tag }) => /prep:(loc|acc)/.test(tag)).map(({ recall }) => recall),
    [1, 1],
  );
  assert.deepEqual(
    one.themes?.map(({ name, count }) => [name, count]),
    [
      ['news', 1380],
      ['plays', 1380],
    ],
  );
});

test('folds can start from text, and the terminal shows the ensemble', () => {
  const { stdout } = disamb(['eval', '-', '--folds', '2', '--from-text', ...MEMBERS, '--jobs', '1'], {
    input: TOY_TEXT,
  });
  assert.match(
    stdout,
    /Segmented correctly +100\.00%[^]*in 2 folds[^]*tag-pair \(in use\) +\d[^]*Theoretical limit/,
  );
});

test('training writes a report, and its model can be the rival', () => {
  const cwd = folderWith({ 'toy.txt': TOY_TEXT });
  const trained = disamb(['train', 'toy.txt', '-o', 'my.model', '--taggers', 'hmm', '--html', 'r.html'], {
    cwd,
  });
  assert.equal(trained.status, 0, trained.stderr);
  assert.match(readFileSync(join(cwd, 'r.html'), 'utf8'), /my\.model/);
  const { significance } = json(cwd, 'toy.txt', '-m', 'my.model', '--against', 'my.model');
  assert.deepEqual(significance, { against: 'my.model', difference: 0, pValue: 1 });
});

const REFUSALS: [string, RegExp][] = [
  ['eval toy.txt --folds 301', /301 folds need at least 301 sentences.* has 300/],
  ['eval toy.txt --folds 2 -m my.model', /--folds.*cannot be used with.*--model/],
  ['eval toy.txt --no-cache', /--no-cache.*needs '--folds/],
  ['eval toy.txt --predicted toy.txt --against lost.model', /lost\.model/],
  ['eval - --predicted -', /Only one of the files/],
  ['eval toy.txt --html toy.txt', /toy\.txt exists and is not HTML/],
  ['eval toy.txt --html toy.txt/r.html', /report cannot be written/],
  ['train toy.txt -o my.model --html ./my.model', /both the model and the report/],
];

for (const [command, message] of REFUSALS) {
  test(`${command} is refused, and writes nothing`, () => {
    const cwd = folderWith({ 'toy.txt': TOY_TEXT });
    const { status, stdout, stderr } = disamb(command.split(' '), { cwd });
    assert.match(stderr, message);
    assert.deepEqual([status, stdout, existsSync(join(cwd, 'my.model'))], [2, '', false]);
    assert.equal(readFileSync(join(cwd, 'toy.txt'), 'utf8'), TOY_TEXT);
  });
}
