import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { disamb, fixture, folderWith, jsonSentences } from '../support/cli';

const WORDS = 'blork\tblork\tsubst:sg:nom:m2\n';

test('tags that begin late still tell the tagset', () => {
  const untagged = `# ${'-'.repeat(70_000)}\n1\tnie\t_\t_\t_\t_\t_\t_\t_\t_\n\n`;
  const tagged = '1\tnie\tnie\t_\tpart\t_\t_\t_\t_\t_\n2\t.\t.\t_\tinterp\t_\t_\t_\t_\t_\n\n';
  const cwd = folderWith({
    'late.conllu': tagged.replaceAll(/part|interp/g, '_') + untagged + tagged + fixture('sgjp.conllu'),
  });
  const { status, stdout, stderr } = disamb(['tag', 'late.conllu'], { cwd });
  assert.equal(status, 0);
  assert.match(stderr, /uses the SGJP tagset/);
  assert.match(stdout, /^1\tnie\tnie\tPART\tpart\t/);
  assert.doesNotMatch(disamb(['check', 'late.conllu'], { cwd }).stdout, /invalid-tag/);
});

test('the output never replaces the dictionary or the model', () => {
  const cwd = folderWith({ 'words.tsv': WORDS, 'a.txt': 'Kot.' });
  const { status, stderr } = disamb(['analyse', 'a.txt', '--dictionary', 'words.tsv', '-o', './words.tsv'], {
    cwd,
  });
  assert.equal(status, 2);
  assert.match(stderr, /would overwrite an input/);
  assert.equal(readFileSync(join(cwd, 'words.tsv'), 'utf8'), WORDS);
});

test("an output does not replace a dictionary's .info file", () => {
  const cwd = folderWith({ 'a.txt': 'Kot.', 'words.tsv': WORDS, 'words.info': 'fsa.dict.separator=+' });
  const { stderr } = disamb('analyse a.txt --dictionary words.tsv -o words.info'.split(' '), { cwd });
  assert.match(stderr, /would overwrite an input/);
});

test('a corpus that lost its tabs or line feeds is not taken for running text', () => {
  for (const [input, message] of [
    ['Kot space\n    kot subst:sg:nom:m2 disamb\n', /tab/],
    ['1 Kot kot NOUN subst:sg:nom:m2 _ 0 root _ _\n\n', /tab/],
    [fixture('tagged.plain').replaceAll('\n', '\r'), /CR alone/],
  ] as const) {
    const { status, stderr } = disamb(['tag', '-', '--to', 'xces'], { input });
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test('a word list loses no line to a comment or to CR, and its faults are its own', () => {
  const cwd = folderWith({
    'words.tsv': `#<- my words\r${WORDS.trim()}\rkot\tkocisko\tsubst:sg:nom:m2\r`,
    'other.tsv': 'kot\tkot\tNOUN\n',
  });
  const analyse = (list: string) => disamb(['analyse', '-', '--dictionary', list], { cwd, input: 'kot' });
  assert.match(analyse('words.tsv').stdout, /kocisko/);
  assert.match(analyse('other.tsv').stderr, /^error: No tag of the dictionary other.tsv/);
});

test('a reading listed twice has its probability once', () => {
  const input =
    'ma\tspace\n\tmieć\tfin:sg:ter:imperf\n\tmój\tadj:sg:nom.voc:f:pos\n\tmój\tadj:sg:nom:f:pos\n\tmieć\tfin:sg:ter:imperf\n';
  const [[{ readings }]] = jsonSentences(disamb(['tag', '-', '--to', 'json'], { input }).stdout);
  assert.equal(readings.length, 3);
  assert.equal(readings.filter(({ chosen }) => chosen).length, 1);
  assert.ok(Math.abs(readings.reduce((sum, { probability }) => sum + probability!, 0) - 1) < 1e-4);
});

test('an output named for another format gets a note', () => {
  const { stderr } = disamb(['tag', '-', '-o', 'out.conllu'], {
    cwd: folderWith(),
    input: fixture('tagged.plain'),
  });
  assert.match(stderr, /out.conllu is written as plain. Use --to/);
});

test('empty TEI reads back, and another layer of NKJP is named as such', () => {
  const toJson = (input: string) => disamb(['convert', '-', '--to', 'json'], { input });
  const empty = disamb(['convert', '-', '--to', 'tei'], { input: '' }).stdout;
  assert.equal(toJson(empty).status, 0);
  assert.match(toJson(empty.replace('<body>', '<body><p><s><seg/></s></p>')).stderr, /ann_morphosyntax.xml/);
});

test('results that are no corpus never replace one', () => {
  const word = '1\tkota\tkot\t_\tsubst:sg:acc:m2\t_\t_\t_\t_\t_\n\n';
  const cwd = folderWith({ 'a.conllu': word, 'b.conllu': word });
  for (const args of [
    'query [] a.conllu -o b.conllu',
    'check a.conllu --rules polish --rule-report b.conllu',
  ]) {
    assert.match(disamb(args.split(' '), { cwd }).stderr, /b\.conllu is a corpus, so it is left alone/);
    assert.equal(readFileSync(join(cwd, 'b.conllu'), 'utf8'), word);
  }
});

test('a merge leaves to the arbiter a lemma that was given without a tag', () => {
  const word = (columns: string) => `1\tkota\t${columns}\t_\t_\t_\t_\t_\n\n`;
  const cwd = folderWith({ 'a.conllu': word('kotek\t_\t_'), 'b.conllu': word('kot\t_\tsubst:sg:acc:m2') });
  assert.match(
    disamb(['compare', 'a.conllu', 'b.conllu', '-o', 'c.conllu', '--json'], { cwd }).stdout,
    /"kind": ?"lemma"/,
  );
  assert.equal(readFileSync(join(cwd, 'c.conllu'), 'utf8'), word('kotek\t_\t_'));
});

test('a rule report does not replace a lexicon that the rules import', () => {
  const cwd = folderWith({
    'a.plain': 'a\tnewline\n\ta\tqub\n',
    'a.ccl': 'import("a.lex", "a")',
    'a.lex': 'kot',
  });
  const { stderr } = disamb('check a.plain --rules a.ccl --rule-report a.lex'.split(' '), { cwd });
  assert.match(stderr, /a\.lex: the report would overwrite an input/);
  assert.equal(readFileSync(join(cwd, 'a.lex'), 'utf8'), 'kot');
});

test('a query finds neither side of a merge conflict, and says so', () => {
  const word = (form: string) => `${form}\tnewline\n\t${form}\tqub\tdisamb\n`;
  const conflict = `<<<<<<< HEAD\n${word('b')}=======\n${word('c')}>>>>>>> other\n`;
  const cwd = folderWith({ 'a.plain': [word('a'), conflict, word('d')].join('\n') });
  const { stdout, stderr } = disamb(['query', '<s> [] </s>', 'a.plain', '--json'], { cwd });
  assert.deepEqual(
    JSON.parse(stdout).map(({ sentence, line }: Record<string, number>) => [sentence, line]),
    [
      [1, 1],
      [3, 12],
    ],
  );
  assert.match(stderr, /Sentences with a merge conflict were not searched/);
});
