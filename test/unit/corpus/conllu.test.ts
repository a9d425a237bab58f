import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { analyse, check, convert, evaluate, split, tag } from '../../../server/src/api';
import { tokensOf } from '../../../server/src/corpus/block';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { detectFormat, formatWith, keyOf } from '../../../server/src/corpus/formats';
import { conllu } from '../../../server/src/corpus/formats/conllu';
import { runningText, textAround } from '../../../server/src/corpus/lattice-paths';
import { noteOnSplit } from '../../../server/src/corpus/resegment';
import { UniqueIds } from '../../../server/src/corpus/sentence-ids';
import { folderWith } from '../../support/cli';
import { search } from '../query/support';
import { editing } from '../resegment/support';

/** Lines with spaces for tabs, and a blank one after them. */
const sentence = (...lines: string[]) =>
  `${lines.map((line) => (line.startsWith('#') ? line : line.replaceAll(' ', '\t'))).join('\n')}\n\n`;
const word = (start: string, misc = '_') =>
  [...start.split(' '), ...Array<string>(9).fill('_')].slice(0, 9).concat(misc).join(' ');
const fileWith = (text: string, name = 'a.conllu') => join(folderWith({ [name]: text }), name);
const converted = (text: string, to: string) => convert(fileWith(text), { to }) as Promise<string>;

const SPANISH = sentence(
  '# sent_id = 1',
  '# text = Vino del mar, al.',
  word('1 Vino'),
  word('2-3 del'),
  word('2 de'),
  word('3 el'),
  word('4 mar', 'SpaceAfter=No'),
  word('5 ,'),
  word('6-7 al', 'SpaceAfter=No'),
  word('6 a'),
  word('7 el'),
  word('8 .'),
);

test('a multiword token is written as its form, and a part of it as words apart', () => {
  const tokens = tokensOf(conllu.parse(SPANISH));
  assert.equal(runningText(tokens), 'Vino del mar, al.');
  assert.equal(runningText(tokens.slice(2, 6)), 'el mar, a');
  assert.deepEqual(textAround(tokens, 2, 9), { before: 'Vino de ', after: ' mar, al.' });
});

test('range lines are written back, also at the end of a sentence that joins the next', () => {
  const last = sentence(
    '# sent_id = 2',
    '# text = al',
    word('1-2 al', 'SpaceAfter=No'),
    word('1 a'),
    word('2 el'),
  );
  const writer = conllu.writer();
  const written = [SPANISH, last].map((text) => writer.sentence(conllu.parse(text).sentence!));
  assert.equal(written.join('') + writer.end(), SPANISH + last);
});

test('a trip through another format keeps the text, or else the readings', async () => {
  const textAfter = async (text: string, to: string) =>
    /# text = (.*)/.exec(await converted(await converted(text, to), 'conllu'))?.[1];
  for (const to of ['xces', 'ccl', 'tei', 'plain']) {
    assert.equal(await textAfter(SPANISH, to), 'Vino del mar, al.');
    assert.equal(
      await textAfter(SPANISH.replace('de\t_\t_\t_', 'de\tde\t_\tprep'), to),
      'Vino de el mar, al.',
    );
  }
  assert.equal(await textAfter(SPANISH, 'dag'), 'Vino del mar , al .');
  assert.equal(await converted(SPANISH, 'text'), 'Vino del mar, al.\n');
  const [{ tokens }] = await convert(fileWith(SPANISH), {});
  assert.deepEqual(tokens[1].multiword, { form: 'del', words: 2 });
});

test('a bare word finds a multiword token, and the concordance shows its form', async () => {
  const found = async (query: string) =>
    (await search(query, SPANISH, { format: 'conllu' })).map(
      (hit) => `${hit.left}[${hit.match}]${hit.right}`,
    );
  assert.deepEqual(await found('del mar'), ['Vino[del mar], al.']);
  assert.deepEqual(await found('al'), ['Vino del mar,[al].']);
  assert.deepEqual(await found('de'), ['Vino[de]el mar, al.']);
});

test('from text, only the words that do not spell their token are missed', async () => {
  const gold = sentence(
    word('1-2 ma'),
    word('1 ma mieć _ fin:sg:ter:imperf'),
    word('2 on on _ qub'),
    word('3 . . _ interp'),
  );
  const result = await evaluate(fileWith(gold), { fromText: true });
  assert.equal(result.segmentation, 1 / 3);
});

test('with ud, a word with clitics gets a range line that has its spacing', async () => {
  const file = fileWith('Spać chciałbym, 5m.', 'a.txt');
  for (const operation of [tag, analyse]) {
    const text = (await operation(file, { to: 'conllu', ud: true })) as string;
    assert.deepEqual(text.match(/^\d+-.*/gm), [word('2-4 chciałbym', 'SpaceAfter=No').replaceAll(' ', '\t')]);
    assert.match(text, /^2\tchciał\t.*\t_\n3\tby\t.*\t_\n4\tm\t.*\t_$/m);
  }
  assert.doesNotMatch((await tag(file, { to: 'conllu' })) as string, /^\d+-/m);
});

test('a new file is in NFC and has unique ids', async () => {
  const text = await converted('z\u0307aba\tspace\n\tz\u0307aba\tsubst\tdisamb\n', 'conllu');
  assert.match(text, /# text = żaba\n1\tżaba\tżaba\t/);
  const ids = new UniqueIds();
  assert.deepEqual(
    [undefined, '1', 's', 's', 's-2', '7', undefined, 's'].map((id) => ids.next(id)),
    ['1', '1-2', 's', 's-2', 's-2-2', '7', '7-2', 's-3'],
  );
});

test('a repeated id is a warning in check, and in a document as it is edited', async () => {
  const findings = await check(fileWith(SPANISH + SPANISH), {});
  assert.deepEqual(
    findings
      .filter(({ code }) => code === 'syntax')
      .map(({ line, column, severity }) => [line, column, severity]),
    [[14, 13, 'warning']],
  );
  const document = new CorpusDocument(conllu, SPANISH + SPANISH.replace('= 1', '= 2'));
  assert.deepEqual(document.structureProblems(), []);
  document.update(SPANISH.length + 12, SPANISH.length + 13, '1');
  assert.match(document.structureProblems()[0].message, /has the id "1" too/);
});

test('a translation stays with the first part of a split sentence, with a note', () => {
  const text = sentence('# text_en = A B', word('1 a'), word('2 b'));
  assert.equal(
    editing('conllu', text).splitSentence('b'),
    sentence('# text_en = A B', word('1 a')) + sentence(word('1 b')),
  );
  assert.match(noteOnSplit({ corpus: new CorpusDocument(conllu, text), block: 0, token: 1 })!, /"# text_en"/);
});

const HEADER = '# global.columns = ID MISC XPOS FORM NE FEATS LEMMA UPOS';
const PLUS = sentence(HEADER, '1 Case=Acc|SpaceAfter=No prep:acc na O _ na ADP', '2 _ _ kot O _ _ _');

test('CoNLL-U Plus is read and edited by its header, also as another thread makes its format', () => {
  const format = detectFormat(PLUS)!;
  assert.equal(formatWith(structuredClone(keyOf(format.alternative!))), format.alternative);
  const block = format.parse(PLUS);
  const [first, second] = tokensOf(block);
  assert.deepEqual(block.problems, []);
  assert.deepEqual(first.columns, { upos: 'ADP', xpos: 'prep:acc', feats: '', miscCase: 'Acc' });
  assert.equal(runningText([first, second]), 'nakot');
  const columns = { upos: 'ADP', xpos: 'prep:loc', feats: 'AdpType=Prep', miscCase: 'Loc' };
  const edits = format.editReadings(block, first, [{ lemma: 'NA', tag: 'prep:loc', chosen: true }], columns);
  assert.equal(
    applyEdits(PLUS, edits),
    sentence(HEADER, '1 Case=Loc|SpaceAfter=No prep:loc na O AdpType=Prep NA ADP', '2 _ _ kot O _ _ _'),
  );
});

test('columns that are missing are left out, and a tag with no column is refused', async () => {
  const tagged = await tag(
    fileWith(sentence('# global.columns = FORM UPOS NE', 'Kot _ B', 'śpi _ O', '#\tPUNCT\tO')),
    { to: 'conllu' },
  );
  assert.match(tagged as string, /\nKot\t(NOUN|PROPN)\tB\nśpi\tVERB\tO\n#\tPUNCT\tO\n/);
  const bare = fileWith(sentence('# global.columns = ID FORM', '1 Kot'));
  await assert.rejects(tag(bare, { to: 'conllu' }), /no column for the tag/);
});

test('columns that change, repeat or lack FORM stop a command', async () => {
  await assert.rejects(
    converted(PLUS + PLUS.replace('LEMMA UPOS', 'UPOS LEMMA'), 'conllu'),
    /:5:1: The columns change/,
  );
  await assert.rejects(converted(PLUS.replace('NE', 'FORM'), 'conllu'), /named twice/);
  await assert.rejects(converted(PLUS.replace('FORM', 'WORD'), 'conllu'), /do not include FORM/);
});

test('each part of a split file has the header, and the parts join into the file', async () => {
  const whole = (PLUS + sentence('1 _ _ pies B _ _ _')).replaceAll('\n', '\r\n');
  const parts = await split(fileWith(whole, 'a.cupt'), { output: folderWith(), maxLines: 5 });
  assert.equal(
    readFileSync(parts[1], 'utf8'),
    sentence(HEADER, '1 _ _ pies B _ _ _').replaceAll('\n', '\r\n'),
  );
  assert.equal(await convert(parts, { to: 'conllu' }), whole);
  const output = join(folderWith(), 'all.conllu');
  await assert.rejects(convert([parts[0], fileWith(SPANISH)], { output }), /different columns/);
});

test('segmentation edits keep the layout, and are refused where another column has marks', () => {
  assert.equal(
    editing('conllu', PLUS).splitToken('kot', 1),
    PLUS.slice(0, PLUS.indexOf('\n2\t') + 1) + sentence('2 SpaceAfter=No _ k O _ _ _', '3 _ _ ot O _ _ _'),
  );
  assert.throws(() => editing('conllu', PLUS.replace('\tO\t', '\tB\t')).splitToken('kot', 1), /column "NE"/);
});
