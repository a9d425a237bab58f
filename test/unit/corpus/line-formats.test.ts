import assert from 'node:assert/strict';
import { test } from 'node:test';
import { choose, clearChoice, setChosen, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { detectFormat } from '../../../server/src/corpus/formats';
import { conllu } from '../../../server/src/corpus/formats/conllu';
import { plain } from '../../../server/src/corpus/formats/plain';
import { runningText } from '../../../server/src/corpus/lattice-paths';
import type { Reading } from '../../../server/src/corpus/token';
import { edited, problemsOf, read, written } from './support';

const word = (id: string, form: string, lemma = '_', tag = '_', misc = '_') =>
  `${id}\t${form}\t${lemma}\tX\t${tag}\tFoo=Bar\t0\troot\t_\t${misc}\n`;
const choosing = (lemma: string, tag: string) => (readings: readonly Reading[]) =>
  choose(unchanged(readings), { lemma, tag });

test('other text with tabs is no corpus', () => {
  const others = [
    'all:\n\tcc\tmain.c\n',
    'name\tage\nAda\t36\n',
    '# Title\n\nText.\n',
    '0\t1\ta\ta\tconj\t\t\t1\t\t\n',
  ];
  for (const text of others) assert.equal(detectFormat(text), undefined, text);
});

test('plain: the whitespace column may be missing, and a weight is no choice', () => {
  const text = 'a\n\ta\tconj\t1.000\n\ta\tqub\tdisamb\n';
  assert.equal(detectFormat(text), plain);
  assert.deepEqual(
    read(plain, text)[0][0].readings.map(({ chosen }) => chosen),
    [false, true],
  );
});

test('plain: the mark takes the place of its own weight, and other weights stay', () => {
  assert.equal(
    edited(plain, 'a\tspace\n\ta\tconj\t0.700\n\ta\tqub\t0.300\n', choosing('a', 'qub')),
    'a\tspace\n\ta\tconj\t0.700\n\ta\tqub\tdisamb\n',
  );
});

test('plain: a reading added on an unterminated last line takes the line ending of the file', () => {
  assert.equal(
    edited(plain, 'a\tspace\r\n\ta\tconj', choosing('a', 'qub')),
    'a\tspace\r\n\ta\tconj\r\n\ta\tqub\tdisamb',
  );
});

test('a space typed for a tab breaks its sentence only, and the fix repairs it', () => {
  const token = 'a\tspace\n\tet al\tconj\tdisamb\n';
  const line = word('1', '10 000', '10 000', 'dig');
  const cases = [
    ...[...token.matchAll(/\t/g)].map(({ index }) => ({ format: plain, good: token, index })),
    ...[...line.matchAll(/\t/g)].slice(3).map(({ index }) => ({ format: conllu, good: line, index })),
    { format: conllu, good: word('1', 'a'), index: 1 },
  ];
  for (const { format, good, index } of cases) {
    const typed = `${good.slice(0, index)} ${good.slice(index + 1)}\n`;
    const [broken, next] = new CorpusDocument(format, typed + good).blocks;
    assert.deepEqual([broken.broken, next.broken], [true, false], typed);
    assert.match(broken.problems[0].message, /space where a tab belongs/);
    assert.equal(applyEdits(typed, broken.problems[0].fix!.edits), `${good}\n`);
  }
});

test('other faults of a line are named', () => {
  const faults = [
    [plain, '\ta\tconj\n', /no token above it/],
    [plain, 'a\tspcae\n', /not "spcae"/],
    [plain, 'a\tspace\n\ta\tconj\tdisabm\n', /not "disabm"/],
    [plain, 'a\tspace\n\ta\tcon j\tx\n', /a tag without spaces/],
    [conllu, '1\ta\ta\n', /10 tab-separated columns, not 3/],
    [conllu, word('one', 'a'), /not "one"/],
    [conllu, word('1', 'a') + word('1', 'b'), /blank line may be missing/],
    [conllu, `# sent_id = 1\r${word('1', 'a')}`, /CR alone/],
  ] as const;
  for (const [format, text, message] of faults) assert.match(problemsOf(format, text)[0].message, message);
});

test('CoNLL-U: ranges and empty nodes are no tokens, and spaces are right around them', () => {
  const text =
    word('1', '(', '_', '_', 'odd item|SpaceAfter=No') +
    word('2-4', 'szedłbym', '_', '_', 'SpaceAfter=No') +
    word('2', 'szedł') +
    word('3', 'by') +
    word('4', 'm') +
    word('4.1', 'tam') +
    word('5', ')') +
    word('6-7', 'doń') +
    word('6', 'do') +
    word('7', 'ń') +
    word('8', 'dziś');
  assert.equal(runningText(read(conllu, text)[0]), '(szedłbym) doń dziś');
});

test('CoNLL-U: an edit touches LEMMA and XPOS alone, and clearing keeps the lemma', () => {
  assert.equal(
    edited(conllu, word('1', 'Koty'), choosing('kot', 'depr:pl:nom:m2')),
    word('1', 'Koty', 'kot', 'depr:pl:nom:m2'),
  );
  const cleared = edited(conllu, word('1', 'A', 'a', 'conj'), (readings) => clearChoice(unchanged(readings)));
  assert.equal(cleared, word('1', 'A', 'a'));
  assert.equal(conllu.parse(cleared).sentence!.tokens[0].bareLemma, 'a');
});

test('what a format cannot hold is refused', () => {
  assert.throws(() => edited(plain, 'a\tspace\n', choosing('a\tb', 'conj')), /tab or a line break/);
  assert.throws(() => edited(conllu, word('1', 'a'), choosing('a\nb', 'conj')), /tab or a line break/);
  assert.throws(() => edited(conllu, word('1', 'a'), choosing('a', '_')), /cannot stand as a tag/);
  const second = (readings: readonly Reading[]) =>
    setChosen(unchanged(readings), { lemma: 'a', tag: 'qub' }, true);
  assert.throws(() => edited(conllu, word('1', 'a', 'a', 'conj'), second), /holds one reading/);
});

test('a missing space between sentences goes where each format keeps it', () => {
  const sentence = (form: string, spaceBefore: boolean, joinsNext: boolean) => ({
    tokens: [{ form, spaceBefore, readings: [] }],
    startsParagraph: false,
    joinsNext,
  });
  const content = [sentence('a', true, true), sentence('b', true, false), sentence('c', false, false)];
  assert.equal(written(plain, content), 'a\tspace\n\nb\tnone\n\nc\tnone\n\n');
  assert.deepEqual(written(conllu, content).match(/[^\t]+(?=\n\n)/g), [
    'SpaceAfter=No',
    'SpaceAfter=No',
    '_',
  ]);
});
