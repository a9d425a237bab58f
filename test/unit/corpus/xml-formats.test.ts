import assert from 'node:assert/strict';
import { test } from 'node:test';
import { choose, clearChoice, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { detectFormat } from '../../../server/src/corpus/formats';
import { ccl } from '../../../server/src/corpus/formats/ccl';
import { xces } from '../../../server/src/corpus/formats/xces';
import type { Reading } from '../../../server/src/corpus/token';
import { edited, problemsOf, read, written } from './support';

const lex = (tag: string, attributes = '') => `<lex${attributes}><base>a</base><ctag>${tag}</ctag></lex>`;
const tok = (content = lex('conj'), form = 'a') => `<tok><orth>${form}</orth>${content}</tok>`;
const sentence = (content = tok()) => `<chunk type="s">${content}</chunk>`;
const file = (content: string) => `<cesAna><chunkList>${content}</chunkList></cesAna>`;
const choosing = (tag: string) => (readings: readonly Reading[]) =>
  choose(unchanged(readings), { lemma: 'a', tag });
const messages = (text: string) => problemsOf(xces, text).map(({ message }) => message);

test('the elements tell the format, whatever the DOCTYPE says', () => {
  assert.equal(detectFormat(`<!DOCTYPE cesAna SYSTEM "x.dtd"><chunkList><chunk><sentence>${tok()}`), ccl);
  assert.equal(detectFormat(`<document><metadata/><chunkList><chunk><sentence>${tok()}`), ccl);
  assert.equal(detectFormat(`<!-- <sentence> --><chunkList>${sentence()}`), xces);
  assert.equal(detectFormat('\uFEFF<?xml version="1.0"?><cesAna version="1.0"/>'), xces);
  for (const other of [
    '<project><tok/></project>',
    '<document><sentence/></document>',
    'See <cesAna>.',
    '',
  ]) {
    assert.equal(detectFormat(other), undefined, other);
  }
});

test('references, CDATA and comments in a form are resolved, and only XML white space is trimmed', () => {
  const form = ' &lt;&#261;&#x1F600;<![CDATA[&amp;]]><!-- x -->\u00A0\n';
  assert.equal(read(xces, file(sentence(tok('', form))))[0][0].form, '<ą😀&amp;\u00A0');
});

test('a DOCTYPE is passed over, and its entities are never expanded', () => {
  const doctype =
    '<!DOCTYPE cesAna SYSTEM "a>b.dtd" [ <!ENTITY e SYSTEM "other.txt"> <!-- it\'s --> %p; ]>\n';
  assert.deepEqual(messages(doctype + file(sentence())), []);
  assert.match(messages(`<!DOCTYPE cesAna [ ${file(sentence())}`).join(), /DOCTYPE before this tag lacks/);
  const text = doctype + file(sentence(tok('', '&e;')));
  assert.equal(read(xces, text)[0][0].form, '&e;');
  assert.match(messages(text).join(), /&e; is neither/);
});

test('sentences are found under any nesting of chunks, with their ids and paragraphs', () => {
  const text = file(
    `<chunk type="p"><chunk type="s" id="s1">${tok()}<ns/></chunk>${sentence()}</chunk>` +
      `<chunk><chunk type="s"/><chunk>${tok()}</chunk></chunk><chunk type="p">${tok()}</chunk>`,
  );
  const found = new CorpusDocument(xces, text).blocks.flatMap(({ sentence }) => sentence ?? []);
  assert.deepEqual(
    found.map(({ id, startsParagraph, joinsNext }) => [id, startsParagraph, joinsNext]),
    [
      ['s1', true, true],
      [undefined, false, false],
      [undefined, true, false],
      [undefined, true, false],
    ],
  );
  assert.deepEqual(messages(text), []);
});

const BROKEN: [string, RegExp][] = [
  [sentence(tok('', 'R&D')), /bare "&"/],
  [sentence(tok('', '<3')), /bare "<"/],
  [sentence(tok('', '<?')), /bare "<"/],
  [sentence(tok('', '&#0;')), /&#0; is neither/],
  [sentence(tok('', '')), /form is empty/],
  [sentence(`<tok><orth>a</orth>${tok()}`), /<tok> is not closed/],
  [sentence('<tok><orth>a</orht></tok>'), /<\/orht> has no start tag/],
  [sentence(tok(lex('conj', ' disamb=1'))), /<lex> is malformed/],
  [sentence(tok(lex('conj', ' disamb="1'))), /<lex> is malformed/],
  [sentence(tok(lex('conj', ' disamb="1" disamb="0"'))), /same attribute twice/],
  [sentence(tok('<lex><base>a</base></lex>')), /no <ctag>/],
  [sentence(`<tok>${lex('conj')}</tok>`), /no <orth>/],
  [sentence(tok() + lex('conj')), /<lex> belongs inside a <tok>/],
  [`<chunk type="s">${tok()}`, /<chunk> is not closed/],
];

for (const [broken, message] of BROKEN) {
  test(`${broken} costs its own sentence only`, () => {
    const document = new CorpusDocument(xces, file(sentence() + broken + sentence()));
    assert.deepEqual(
      document.blocks.map((block) => block.broken),
      [false, true, false, false],
    );
    assert.match(document.blocks[1].problems.map((problem) => problem.message).join(), message);
    assert.deepEqual(document.structureProblems(), []);
  });
}

test('the fix for a bare ampersand repairs the sentence', () => {
  const block = xces.parse(sentence(tok('', 'R&D')));
  assert.equal(applyEdits(block.text, block.problems[0].fix!.edits), sentence(tok('', 'R&amp;D')));
});

test('faults that span blocks are found', () => {
  assert.match(messages(`<cesAna><chunkList>${sentence()}`).join(), /^The file ends before <\/chunkList>/);
  assert.deepEqual(messages(file(`${sentence()}</chunk>`)), ['</chunk> has no start tag.']);
  assert.deepEqual(messages(file(`<chunk type="p">${sentence()}`)), [
    'A <chunk> is still open at </chunkList>.',
  ]);
  assert.match(messages(file(`${sentence()}<!-- ${sentence()}`))[0], /hides the rest of the file/);
});

test('tokens outside any sentence are read, with a warning', () => {
  const text = file(tok() + tok());
  assert.equal(read(xces, text)[0].length, 2);
  assert.deepEqual(
    problemsOf(xces, text).map(({ severity }) => severity),
    ['warning'],
  );
});

test('choosing touches the attribute alone, in the quoting and habit of the file', () => {
  const choice = (before: string, after: string) =>
    assert.equal(edited(xces, sentence(tok(before)), choosing('qub')), sentence(tok(after)));
  choice(lex('conj', ' disamb="1"') + lex('qub'), lex('conj') + lex('qub', ' disamb="1"'));
  choice(
    lex('conj', " n='1' disamb='1'") + lex('qub', " n='2'"),
    lex('conj', " n='1'") + lex('qub', " disamb='1' n='2'"),
  );
  choice(
    lex('conj', ' disamb="1"') + lex('qub', ' disamb="0"'),
    lex('conj', ' disamb="0"') + lex('qub', ' disamb="1"'),
  );
  choice(`${lex('conj')} 0.25`, `${lex('conj')} 0.25${lex('qub', ' disamb="1"')}`);
});

test('choosing one member of a dotted tag splits it', () => {
  assert.equal(
    edited(xces, sentence(tok(lex('subst:pl:nom.acc:m3'))), choosing('subst:pl:acc:m3')),
    sentence(tok(lex('subst:pl:acc:m3', ' disamb="1"') + lex('subst:pl:nom:m3'))),
  );
});

test('a new reading copies the layout of its neighbours and goes before annotations', () => {
  const spread = (tag: string, attributes = '') =>
    `\r\n\t<lex${attributes}>\r\n\t\t<base>a</base>\r\n\t\t<ctag>${tag}</ctag>\r\n\t</lex>`;
  const text = (readings: string) =>
    `<sentence><tok>\r\n\t<orth>a</orth>${readings}\r\n\t<ann chan="np">0</ann>\r\n</tok>${tok(spread('conj'))}</sentence>`;
  assert.equal(edited(ccl, text(''), choosing('qub')), text(spread('qub', ' disamb="1"')));
  assert.equal(
    edited(ccl, text(spread('conj')), choosing('qub')),
    text(spread('conj') + spread('qub', ' disamb="1"')),
  );
});

test('an empty element can be given text', () => {
  const filled = edited(xces, sentence(tok('<lex><base/><ctag/></lex>')), () => [
    { lemma: 'a', tag: 'conj', chosen: false, original: 0 },
  ]);
  assert.equal(filled, sentence(tok()));
});

test('an edit that changes nothing is no edit', () => {
  const block = xces.parse(sentence(tok(lex('conj', ' disamb = "0" '))));
  const [token] = block.sentence!.tokens;
  assert.deepEqual(xces.editReadings(block, token, clearChoice(unchanged(token.readings))), []);
});

test('white space at the edge of a form survives writing, and a control character is refused', () => {
  const withForm = (form: string) => [
    { startsParagraph: true, tokens: [{ form, spaceBefore: true, readings: [] }] },
  ];
  assert.equal(read(ccl, written(ccl, withForm('  a\r\n ')))[0][0].form, '  a\r\n ');
  assert.throws(() => written(ccl, withForm('a\u0001')), /XML cannot hold/);
});
