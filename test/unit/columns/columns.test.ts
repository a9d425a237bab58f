import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { check, tag } from '../../../server/src/api';
import { columnUseIn, editToken } from '../../../server/src/columns/keeper';
import { treebankIn } from '../../../server/src/columns/treebank';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { conllu, conlluFeatures } from '../../../server/src/corpus/formats/conllu';
import { keeperFor } from '../../../server/src/model/column-keeper';
import { SGJP } from '../../../server/src/tagset/builtin';
import { disamb, folderWith } from '../../support/cli';
import { rowsOf, treebank } from '../../support/treebank';

/** The first sentence, once one of its words has a reading written as "lemma tag", or none. */
function choosing(
  text: string,
  index: number,
  reading: string,
  { isUniversal = false, isPolish = true } = {},
) {
  const format = isUniversal ? conlluFeatures : conllu;
  const { blocks } = new CorpusDocument(format, text);
  const tagging = { isUniversal, use: columnUseIn(blocks), tagset: isPolish ? SGJP : undefined };
  const keeper = keeperFor(treebankIn(blocks, isUniversal), tagging);
  const [lemma, tag] = reading.split(' ');
  const edits = editToken(
    format,
    keeper,
    { block: blocks[0], index },
    tag ? [{ lemma, tag, chosen: true }] : [],
  );
  return rowsOf(applyEdits(blocks[0].text, edits));
}

const fileWith = (text: string) => join(folderWith({ 'a.conllu': text }), 'a.conllu');
const tagged = async (text: string, options = {}) =>
  rowsOf(await tag([fileWith(text)], { to: 'conllu', ...options }));
const contradictions = async (text: string, options = {}) =>
  (await check([fileWith(text)], options))
    .filter(({ code }) => code === 'inconsistent-columns')
    .map(({ message }) => message);

const WINDOW = 'okno okno NOUN subst:sg:nom:n:ncol Case=Nom|Gender=Neut|Number=Sing';
const ONTO = 'na na ADP prep:acc AdpType=Prep Case=Acc|SpaceAfter=No';

describe('a choice in a Polish treebank', () => {
  test('changes the features that it bears on, and no others', () => {
    const text = treebank([`${WINDOW.replace('Sing', 'Sing|Style=Arch|Typo=Yes')}`]);
    assert.deepEqual(choosing(text, 0, 'okno subst:sg:acc:n:ncol'), [
      'okno okno NOUN subst:sg:acc:n:ncol Case=Acc|Gender=Neut|Number=Sing|Style=Arch|Typo=Yes',
    ]);
    assert.deepEqual(choosing(text, 0, ''), ['okno okno _ _ Typo=Yes']);
  });

  test('drops the features of the old class', () => {
    const text = treebank(['mam mama NOUN subst:pl:gen:f Case=Gen|Gender=Fem|NameType=Giv|Number=Plur']);
    assert.match(
      choosing(text, 0, 'mieć fin:sg:pri:imperf')[0],
      /^mam mieć VERB \S+ Aspect=Imp\|Mood=Ind\|Number=Sing\|P/,
    );
  });

  test("keeps a person's view where the rules only guess", () => {
    const text = treebank([
      'który który DET adj:sg:nom:m3:pos Animacy=Inan|Case=Nom|Gender=Masc|Number=Sing|PronType=Ind',
    ]);
    assert.match(choosing(text, 0, 'który adj:sg:acc:m3:pos')[0], /Case=Acc.*PronType=Ind$/);
  });

  test('changes the case of a preposition in MISC, only where the treebank has it there', () => {
    assert.equal(
      choosing(treebank([ONTO]), 0, 'na prep:loc')[0],
      ONTO.replace('acc', 'loc').replace('Acc', 'Loc'),
    );
    assert.equal(
      choosing(treebank(['na na ADP prep:acc AdpType=Prep']), 0, 'na prep:loc')[0],
      'na na ADP prep:loc AdpType=Prep',
    );
  });

  test('fills no column that the file leaves empty', () => {
    assert.deepEqual(choosing(treebank(['okno okno NOUN subst:sg:nom:n _']), 0, 'okno subst:sg:acc:n'), [
      'okno okno NOUN subst:sg:acc:n _',
    ]);
  });

  test("follows the treebank's own conventions", () => {
    const cats = ['kot', 'lew', 'żbik', 'ryś', 'tygrys'].map(
      (cat) => `${cat} ${cat} NOUN subst:sg:nom:m2 Case=Nom|Gender=Masc|Number=Sing|SubGender=Masc2`,
    );
    assert.equal(
      choosing(treebank(['psa _ _ _ _'], cats), 0, 'pies subst:sg:acc:m2')[0],
      'psa pies NOUN subst:sg:acc:m2 Case=Acc|Gender=Masc|Number=Sing|SubGender=Masc2',
    );
  });
});

/** A made-up language whose XPOS spells number and case. No word is a plural dative. */
const SPELLED = ['sn Nom Sing', 'sd Dat Sing', 'pn Nom Plur'].flatMap((kind) => {
  const [letters, wordCase, number] = kind.split(' ');
  return [...'bcdfgklmnprstvz'].map(
    (start) => `${start}o${letters} ${start}o NOUN N${letters} Case=${wordCase}|Number=${number}`,
  );
});

describe('a treebank in another language', () => {
  test('gives the features of a tag that it has never used', () => {
    const [row] = choosing(treebank(SPELLED), 0, 'bo Npd', { isPolish: false });
    assert.equal(row, 'bosn bo NOUN Npd Case=Dat|Number=Plur');
  });

  test('gives XPOS for UPOS and FEATS, by the lemma where that matters', () => {
    const text = treebank([
      'ka _ _ _ _',
      'ka ka ADP Po _',
      'ka ka ADP Po _',
      ...['mi', 'nu', 'pe'].map((form) => `${form} ${form} ADP Pr _`),
    ]);
    const xposOf = (reading: string) =>
      choosing(text, 0, reading, { isUniversal: true, isPolish: false })[0].split(' ')[3];
    assert.deepEqual(['ka ADP', 'zu ADP', 'ka VERB'].map(xposOf), ['Po', 'Pr', '_']);
  });

  test('has a contradiction marked, with no model', async () => {
    assert.deepEqual(await contradictions(treebank(SPELLED)), []);
    assert.deepEqual(await contradictions(treebank([...SPELLED, 'xosd xo NOUN Nsd Case=Nom|Number=Sing'])), [
      'The word has Case=Nom, but the tag Nsd goes with Case=Dat.',
    ]);
  });

  test('has no feature marked for being rare beside a coarse XPOS', async () => {
    const nouns = (count: number, feats: string) => Array<string>(count).fill(`ev ev NOUN Noun ${feats}`);
    const text = treebank([
      ...nouns(40, 'Case=Nom|Person=3'),
      ...nouns(20, 'Case=Acc|Person=3'),
      ...nouns(1, 'Case=Nom|Person=1'),
    ]);
    assert.deepEqual(await contradictions(text), []);
    assert.deepEqual(await contradictions(text, { tagset: 'nkjp' }), []);
    assert.deepEqual(await contradictions(text.replace('Noun', 'Verb')), [
      'The word has XPOS Verb, but the tag NOUN|Case=Nom|Person=3 goes with XPOS Noun.',
    ]);
  });

  test('is learned in the finer layer, and tagged in all', () => {
    const rows = [
      'Ama ama NOUN NN Case=Nom|NumType=Card|Number=Sing',
      'kiu kii VERB VB Person=3',
      'aman ama NOUN NN Case=Acc',
    ];
    const bare = rows.map((row) => `${row.split(' ')[0]} _ _ _ _`);
    const classes = rows.map((row) => row.replace(/ [NV][NB] \S+$/, ' _ _'));
    const cwd = folderWith({
      'gold.conllu': treebank(rows, rows),
      'a.conllu': treebank(bare),
      'b.conllu': treebank(classes),
    });
    disamb(['train', 'gold.conllu', '-o', 'own.model'], { cwd });
    const sorted = rows.map((row) => row.replace('NumType=Card|Number=Sing', 'Number=Sing|NumType=Card'));
    assert.deepEqual(rowsOf(disamb(['tag', 'a.conllu', 'b.conllu', '-m', 'own.model'], { cwd }).stdout), [
      ...sorted,
      ...sorted,
    ]);
  });
});

describe('the starter', () => {
  const SEES =
    'Widzę widzieć VERB fin:sg:pri:imperf Aspect=Imp|Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin|Voice=Act';

  test('retags all the columns, and check marks those left behind', async () => {
    assert.match(
      (await tagged(treebank([SEES, WINDOW]), { retag: true }))[1],
      /subst:sg:acc:n\S* Case=Acc\|/,
    );
    assert.deepEqual(
      await contradictions(treebank([SEES, WINDOW.replace(':nom', ':acc'), ONTO.replace('acc', 'loc')])),
      [
        'The word has Case=Nom, but the tag subst:sg:acc:n:ncol goes with Case=Acc.',
        'The word has Case=Acc, but the tag prep:loc goes with Case=Loc.',
      ],
    );
  });

  test('fills UPOS and FEATS in a file that has none only when asked', async () => {
    const text = treebank(['okno okno _ subst:sg:nom:n:ncol _']);
    assert.deepEqual([await tagged(text), await tagged(text, { ud: true })], [rowsOf(text), [WINDOW]]);
    await assert.rejects(tagged(text, { ud: true, to: 'xces' }), /--ud fills columns of CoNLL-U/);
  });

  test('keeps to a given lemma, UPOS or feature', async () => {
    const first = async (row: string) => (await tagged(treebank([row, 'dom _ _ _ _'])))[0];
    assert.match(await first('Mamy _ _ _ _'), /^Mamy mieć _ fin:/);
    assert.match(await first('Mamy mama _ _ _'), /^Mamy mama _ subst:/);
    assert.match(await first('Mamy _ NOUN _ _'), /^Mamy mama NOUN subst:/);
    assert.match(await first('Mamy _ _ _ Case=Voc'), /^Mamy mama _ subst:pl:voc:f Case=Voc\|Gender=Fem/);
  });
});
