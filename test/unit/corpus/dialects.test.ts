import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { choose, clearChoice, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { detectFormat } from '../../../server/src/corpus/formats';
import { ccl } from '../../../server/src/corpus/formats/ccl';
import { conllu, conlluFeatures } from '../../../server/src/corpus/formats/conllu';
import { shorthand } from '../../../server/src/corpus/formats/shorthand';
import { xces } from '../../../server/src/corpus/formats/xces';
import { openCorpus } from '../../../server/src/corpus/source';
import type { Reading } from '../../../server/src/corpus/token';
import { fixture, folderWith } from '../../support/cli';
import { edited, problemsOf, read, written } from './support';

const choosing = (lemma: string, tag: string) => (list: readonly Reading[]) =>
  choose(unchanged(list), { lemma, tag });
const clearing = (list: readonly Reading[]) => clearChoice(unchanged(list));

const SHARED = fixture('shared.xml');
const marks = (text: string) =>
  read(xces, text)[0].map(({ readings }) => readings.map(({ chosen }) => Number(chosen)).join(''));

test('with disamb_sh alone, what is not rejected is chosen, and edits write disamb_sh', () => {
  assert.deepEqual(marks(SHARED), ['10', '1']);
  const other = edited(xces, SHARED, choosing('żółwi', 'adj:sg:nom:n:pos'));
  assert.equal(other, SHARED.replace(' disamb_sh="0"', '').replace('<lex>', '<lex disamb_sh="0">'));
  assert.deepEqual(marks(edited(xces, SHARED, clearing)), ['00', '1']);
  assert.deepEqual(marks(edited(xces, SHARED, choosing('x', 'ign'))), ['001', '1']);
});

test('removing the last rejected reading leaves the other choices', () => {
  assert.deepEqual(marks(edited(xces, SHARED, (list) => unchanged(list).slice(0, 1))), ['1', '1']);
});

test("beside disamb, disamb_sh is the tagger's record and stays", () => {
  const text = SHARED.replace('disamb_sh', 'disamb="1" disamb_sh');
  assert.deepEqual(marks(text), ['01', '0']);
  assert.equal(
    edited(xces, text, choosing('żółw', 'subst:pl:nom:m2')),
    SHARED.replace('<lex>', '<lex disamb="1">'),
  );
  assert.deepEqual(marks(edited(xces, text, clearing)), ['00', '0']);
  assert.deepEqual(xces.extrasIn(xces.parse(text)), ['disamb_sh marks']);
});

test('CCL documents joined into one file are read, also with a mark before each', () => {
  const text = fixture('joined.ccl.xml').replaceAll('<?xml', '\uFEFF<?xml');
  assert.deepEqual(
    read(ccl, text).map(([{ form }]) => form),
    ['Łódź', 'śpi', 'Gęś', 'śpi'],
  );
  assert.deepEqual(problemsOf(ccl, text), []);
  assert.ok(ccl.extrasIn(new CorpusDocument(ccl, text).blocks[2]).includes('the boundaries of documents'));
});

const WORD = '1\tpsi\tpes\tNOUN\t_\tCase=Nom|Number[psor]=Plur\t0\troot\t_\t_\n';

test('UPOS with FEATS is a tag only when asked for', async () => {
  assert.deepEqual(read(detectFormat(WORD)!, WORD)[0][0].readings, []);
  const source = await openCorpus(join(folderWith({ words: WORD }), 'words'));
  source.reinterpret(conllu.alternative!).close();
  assert.equal(source.sample()[0].sentence!.tokens[0].readings[0].tag, 'NOUN|Case=Nom|Number[psor]=Plur');
});

test('such a tag is written to UPOS and FEATS, and XPOS stays', () => {
  const text = WORD.replace('NOUN\t_', 'NOUN\tN');
  const row = (columns: string) => `1\tpsi\t${columns}\t0\troot\t_\t_\n`;
  assert.equal(edited(conlluFeatures, text, choosing('psi', 'ADJ|Case=Acc')), row('psi\tADJ\tN\tCase=Acc'));
  assert.equal(edited(conlluFeatures, text, choosing('pes', 'X')), row('pes\tX\tN\t_'));
  assert.equal(edited(conlluFeatures, text, clearing), row('pes\t_\tN\t_'));
  assert.throws(() => edited(conlluFeatures, text, choosing('pes', 'subst:sg')), /not UPOS with FEATS/);
  const [tokens] = read(conlluFeatures, WORD);
  assert.deepEqual(read(conlluFeatures, written(conlluFeatures, [{ tokens, startsParagraph: true }])), [
    tokens,
  ]);
});

const listed = (text: string) =>
  read(shorthand, text)[0].map(({ form, readings }) =>
    [form, ...readings.map(({ lemma, tag }) => `${lemma}/${tag}`)].join(' '),
  );

test('the shorthand gives each tag the lemma before it, on one line or several', () => {
  const expected = ['mam mieć/fin:sg mama/subst:pl:gen mama/depr:nom.voc', '. ./interp'];
  assert.deepEqual(
    listed('mam<l>mieć<t>fin:sg<l>mama<t>subst:pl:gen<t>depr:nom.voc\n.<l>.<t>interp'),
    expected,
  );
  assert.deepEqual(
    listed('mam\n<l>mieć<t>fin:sg\n<l>mama<t>subst:\npl:gen<t>depr:nom.\nvoc\\n\n.\n<l>.<t>interp'),
    expected,
  );
});

test('the shorthand warns of a missing form, reports a missing tag, and is not written', () => {
  assert.deepEqual(listed('<l>a<t>conj\n<l>i<t>conj'), ['a a/conj', 'i i/conj']);
  assert.deepEqual(listed('<l>a<t>conj\n<l>i<t>conj\\n'), ['a a/conj i/conj']);
  assert.match(problemsOf(shorthand, '<l>a<t>conj')[0].message, /No form/);
  assert.ok(shorthand.parse('a<l>a').broken);
  assert.throws(() => shorthand.writer(), /only read/);
});
