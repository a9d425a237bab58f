import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { convert, parseDocument, tag } from '../../../server/src/api';
import { fixture, folderWith } from '../../support/cli';
import { rowsOf, treebank } from '../../support/treebank';
import { editing } from '../resegment/support';
import { assertValidXml } from './fixtures';

const tei = (sentence: string) => `<TEI><text><body><p><s>${sentence}</s></p></body></text></TEI>`;
const fileWith = (text: string) => join(folderWith({ 'a.xml': text }), 'a.xml');
const converted = (text: string, to: string) => convert(fileWith(text), { to }) as Promise<string>;

for (const [attributes, old, fresh, expected] of [
  ['msd="Ncmsn"', 'Ncmsn', 'Vmpr', 'msd="Vmpr"'],
  ['pos="NN1"', 'NN1', 'VVZ', 'pos="VVZ"'],
  ['pos="N" msd="Ncmsn"', 'Ncmsn', 'Vmpr', 'pos="V" msd="Vmpr"'],
  ['pos="subst" msd="sg:nom:f"', 'subst:sg:nom:f', 'adv', 'pos="adv"'],
  ['ana="mte:Ncmsn"', 'Ncmsn', 'Vmpr', 'ana="mte:Vmpr"'],
  [
    'pos="NOUN" msd="UPosTag=NOUN|Case=Nom"',
    'NOUN|Case=Nom',
    'VERB|Mood=Ind',
    'pos="VERB" msd="UPosTag=VERB|Mood=Ind"',
  ],
]) {
  test(`a choice rewrites ${attributes}`, async () => {
    const document = parseDocument(tei(`<w lemma="a" ${attributes} n="1">a</w>`));
    assert.equal(document.sentences[0].tokens[0].readings.at(0)?.tag, old);
    const edits = await document.editsFor(0, 0, { kind: 'choose', reading: { lemma: 'b&', tag: fresh } });
    assert.equal(document.apply(edits).text, tei(`<w lemma="b&amp;" ${expected} n="1">a</w>`));
  });
}

test('a new tag brings its UPOS with it', async () => {
  const text = tei(
    '<w lemma="mama" pos="NOUN" msd="subst:sg:nom:f">Mama</w> <w lemma="mama" pos="NOUN" msd="subst:pl:gen:f">śpi</w>',
  );
  assert.match(
    (await tag(fileWith(text), { retag: true, to: 'tei-w' })) as string,
    /<w lemma="spać" pos="VERB" msd="fin:sg:ter:imperf">śpi</,
  );
});

test('the text has the forms of multiword tokens, and the spaces that the file gives', async () => {
  assert.equal(await converted(fixture('words.tei.xml'), 'text'), 'Żółwie śpią. Doń mówię\n');
  const marked =
    '<w>Na<lb break="no"/>\n<hi>przód</hi></w><pc>!</pc> <choice><sic><w>ide</w></sic><corr><w>idę</w></corr></choice>';
  assert.equal(await converted(tei(marked), 'text'), 'Naprzód! ide\n');
  assert.equal(await converted(tei('<w>a</w>\n<c> </c>\n<w>b</w>\n<c>.</c>'), 'text'), 'a b.\n');
});

test('text that is in no token is reported', () => {
  const { problems } = parseDocument(tei('<w>a</w>').replace('<p>', '<p>Bez słów.</p><p>'));
  assert.deepEqual(
    problems.map(({ message }) => message),
    ['This <p> has text in no <w>, which is not read.'],
  );
});

test('a treebank keeps its columns and multiword tokens through TEI', async () => {
  const words = treebank(['de de ADP SP _', 'el el DET DA Gender=Masc|Number=Sing', '< < PUNCT F _']);
  const written = await converted(`1-2\tdel${'\t_'.repeat(8)}\n${words}`, 'tei-w');
  assertValidXml(written);
  const back = await converted(written, 'conllu');
  assert.deepEqual(rowsOf(back), rowsOf(words));
  assert.match(back, /^1-2\tdel\t/m);
});

test("ParlaMint's tags go into UPOS and FEATS, or else make the reading", async () => {
  const text = tei('<w lemma="a" msd="UPosTag=NOUN|Case=Nom">a</w>');
  assert.match(await converted(text, 'conllu'), /^1\ta\ta\tNOUN\t_\tCase=Nom\t/m);
  assert.match(await converted(text, 'plain'), /^\ta\tNOUN\|Case=Nom\tdisamb$/m);
});

test('segmentation edits are refused in a multiword token, and beside links', () => {
  assert.throws(
    () => editing('tei-w', fixture('words.tei.xml')).splitToken('niego', 2),
    /part of a multiword/,
  );
  assert.throws(
    () => editing('tei-w', tei('<w>a</w><w>b</w><linkGrp></linkGrp>')).mergeTokens('a'),
    /has dependencies/,
  );
});
