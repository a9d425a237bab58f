import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { convert, parseDocument, tag } from '../../../server/src/api';
import { detectFormat } from '../../../server/src/corpus/formats';
import { fixture, folderWith } from '../../support/cli';
import { editing, tabbed } from '../resegment/support';

const columnsOf = (text: string) =>
  /taken to be (\S+), judging/.exec(detectFormat(text)?.notice?.() ?? '')?.[1];
const formsOf = (text: string) =>
  parseDocument(text).sentences.map(({ tokens }) => tokens.map(({ form }) => form).join(' '));
const fileWith = (text: string) => join(folderWith({ 'a.txt': text }), 'a.txt');

for (const [expected, ...rows] of [
  ['form,tag,lemma', 'Dogs NNS dog', 'slept VBD sleep', '. SENT .'],
  ['form,lemma,tag', 'Dogs dog NNS', 'slept sleep VBD', '. . SENT'],
  ['form,-,lemma,tag,-', 'Dogs dogs dog NNS 2', 'slept slept sleep VBD 0', '. . . SENT 2'],
  ['form,lemma,-,tag', 'Psi pes N Ncmpn', 'spijo spati V Vmpr3p', '. . Z Z'],
  [
    'form,lemma,upos,feats,-',
    'Dogs dog NOUN Number=Plur nsubj',
    'slept sleep VERB Tense=Past root',
    '. . PUNCT _ punct',
  ],
  ['form,tag,lemma', 'Hunde NN -', 'schlafen VVFIN -', '. $. -'],
  ['form,tag,lemma', '<s>', 'Przez prep:acc przez', 'las _ _', '</s>'],
  ['form,tag,lemma', '<s>', 'Dogs', 'slept', '</s>'],
]) {
  test(`the columns of "${rows[0]}" are ${expected}`, () =>
    assert.equal(columnsOf(tabbed(...rows)), expected));
}

test('a word list has the same columns, and is no corpus', () => {
  assert.equal(detectFormat(tabbed('kota kot subst:sg:gen:m2', 'kotem kot subst:sg:inst:m2')), undefined);
});

test('the guess is told, and --columns overrides it', async () => {
  const path = fileWith(tabbed('Dogs NNS dog', '. SENT .'));
  const notes: string[] = [];
  const firstOf = async (columns?: string) =>
    JSON.stringify(await convert(path, { columns, onWarning: (note) => notes.push(note) }));
  assert.match(await firstOf('word,lemma,pos'), /"lemma":"NNS","tag":"dog"/);
  assert.deepEqual(notes, []);
  assert.match(await firstOf(), /"lemma":"dog","tag":"NNS"/);
  assert.match(notes[0], /taken to be form,tag,lemma.*--columns/);
  await assert.rejects(firstOf('form,lema,tag'), /"lema" is none of form, lemma, tag/);
});

test('with no marks between sentences, punctuation ends them', () => {
  const rows =
    'He PP he|won VBD win|. SENT .|) ) )|See VB see|p NN p|. SENT .|five CD five|. SENT .|No UH no'.split(
      '|',
    );
  assert.deepEqual(formsOf(tabbed(...rows)), ['He won . )', 'See p . five .', 'No']);
  assert.deepEqual(formsOf(tabbed('Word POS Lemma', ...rows.slice(0, 3))), ['He won .']);
  assert.deepEqual(formsOf(fixture('sketch.vert')), ['Żółwie śpią .', 'Ala < mówi']);
});

test('tagging fills just the empty cells, and adds those that a line lacks', async () => {
  const text = fixture('sketch.vert');
  assert.equal(
    await tag(fileWith(text), { to: 'vertical' }),
    text.replace('mówi\t_\t_', 'mówi\tmówić\tfin:sg:ter:imperf'),
  );
  assert.equal(
    await tag(fileWith('<s>\r\nŚpię\r\n</s>\r\n'), { to: 'vertical' }),
    '<s>\r\nŚpię\tfin:sg:pri:imperf\tspać\r\n</s>\r\n',
  );
});

test('segmentation edits are refused where other columns would go stale', () => {
  assert.throws(
    () => editing('vertical', fixture('sketch.vert')).mergeTokens('śpią'),
    /values in other columns/,
  );
  const named = tabbed('<s>', '<name>', 'Jan NE Jan', 'Nowak NE Nowak', '</name>', '</s>');
  assert.throws(() => editing('vertical', named).splitSentence('Nowak'), /Other markup/);
});

for (const [kind, text] of [
  ['a table', '1\tKot śpi na piecu.\n2\tPies szczeka.\n3\tKoniec.\n'],
  ['a table', 'form,tag,lemma\nKot,subst,kot\nśpi,fin,spać\n'],
  ['a table', 'Jan B-PER\nśpi O\nw O\nŁodzi B-LOC\nod O\nwtorku O\n'],
  ['JSON', '{"tokens":[{"form":"Kot"}]}\n'],
  ['markup', 'Kot/subst śpi/fin na/prep piecu/subst ./interp\n'],
  ['markup', 'Tekst <b>bardzo</b> <i>ważny</i><br> tutaj\n'],
]) {
  test(`${JSON.stringify(text.slice(0, 18))} is ${kind}, and is tagged as prose only on request`, async () => {
    await assert.rejects(
      tag(fileWith(text), { to: 'conllu' }),
      new RegExp(`looks like ${kind}, .*--from text`),
    );
    assert.match(
      (await tag(fileWith(text), { to: 'conllu', from: 'text', model: 'starter' })) as string,
      /^1\t/m,
    );
  });
}

test('prose with commas, indents and numbered items is no table', async () => {
  for (const text of [
    'Raz, dwa.\nTrzy, cztery.\nPięć, sześć.\n',
    '\tKot śpi.\n\tPies też.\n',
    '1.\tKot śpi.\n2.\tPies też.\n',
    'Jest 3,5 kg.\nBrak 2,5 kg.\nMam 1,5 kg.\n',
  ])
    assert.match((await tag(fileWith(text), { to: 'conllu' })) as string, /^1\t/m, text);
});
