import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatNamed } from '../../../server/src/corpus/formats';
import { editing } from './support';

const tok = (form: string, rest = '', attributes = '') =>
  `\n  <tok${attributes}><orth>${form}</orth><lex><base>${form.toLowerCase()}</base><ctag>xxx</ctag></lex>${rest}</tok>`;
const ann = (number: number, channel = 'np', head = '') => `<ann chan="${channel}"${head}>${number}</ann>`;
const sentence = (id: string, ...toks: string[]) => `\n <sentence id="${id}">${toks.join('')}\n </sentence>`;
const rel = (from: string, number: number) =>
  `<relations><rel name="r"><from sent="${from}" chan="np">${number}</from><to sent="s1" chan="np">1</to></rel></relations>`;
const ccl = (body: string, relations = '') =>
  `<chunkList>\n<chunk>${body}\n</chunk>${relations}\n</chunkList>\n`;
const NS = '\n  <ns/>';
const HEAD = ' head="1"';

test('the parts of a token share its annotations, and the first keeps head, properties and id', () => {
  const own = `${ann(1, 'np', HEAD)}<prop key="k">v</prop>`;
  const whole = ccl(sentence('s1', tok('Doń', own, ' id="t"')));
  const parts = ccl(sentence('s1', tok('Do', own, ' id="t"'), NS, tok('ń', ann(1), ' id="t-2"')));
  assert.equal(editing('ccl', whole).splitToken('Doń', 2), parts);
  assert.equal(editing('ccl', parts).mergeTokens('Do'), whole);
});

test('a merged token inherits the head and properties of the second, and escapes its form', () => {
  const own = `${ann(1, 'np', HEAD)}<prop key="k">v</prop>`;
  const text = ccl(sentence('s1', tok('A', ann(1)), tok('&amp;', own)));
  assert.equal(editing('ccl', text).mergeTokens('A'), ccl(sentence('s1', tok('A &amp;', own))));
});

test('merging tokens is refused where something would be lost', () => {
  const merging =
    (...toks: string[]) =>
    () =>
      editing('ccl', ccl(sentence('s1', ...toks))).mergeTokens('a');
  assert.throws(merging(tok('a', ann(1)), tok('b', ann(0))), /channel "np" has only one/);
  assert.throws(
    merging(tok('a', '<prop key="k">1</prop>'), tok('b', '<prop key="k">2</prop>')),
    /property "k"/,
  );
  assert.throws(merging(tok('a'), tok('b', '<!-- checked -->')), /comment/);
  assert.throws(merging(tok('a'), tok('b', '', ' lang="la"')), /lose lang="la"/);
  assert.throws(merging(tok('a')), /ends its sentence/);
});

test('relations follow an annotation into a new sentence, in their own document only', () => {
  const [a, b] = [tok('a', ann(1)), tok('b', ann(2))];
  const other = ccl(sentence('s1', tok('c', ann(1)), tok('d', ann(2))), rel('s1', 2));
  assert.equal(
    editing('ccl', ccl(sentence('s1', a, NS, b), rel('s1', 2)) + other).splitSentence('b'),
    ccl(sentence('s1', a) + sentence('s1-2', NS, b), rel('s1-2', 2)) + other,
  );
  assert.throws(
    () => editing('ccl', ccl(sentence('s1', a, tok('b', ann(1))))).splitSentence('b'),
    /runs across/,
  );
});

test('merged sentences get one series of annotations, all channels, and true relations', () => {
  const text = ccl(
    sentence('s1', tok('a', ann(1)), NS) + sentence('s2', NS, tok('b', ann(1) + ann(1, 'vp'))),
    rel('s2', 1),
  );
  assert.equal(
    editing('ccl', text).mergeSentences('a'),
    ccl(sentence('s1', tok('a', ann(1) + ann(0, 'vp')), NS, tok('b', ann(2) + ann(1, 'vp'))), rel('s1', 2)),
  );
});

test('a file of relations forbids only the edits that would make it false', () => {
  const text = ccl(sentence('s1', tok('a', ann(1)), tok('b', ann(2))) + sentence('s2', tok('c', ann(1))));
  assert.throws(() => editing('ccl', text, rel('s1', 2)).splitSentence('b'), /\.rel\.xml/);
  assert.throws(() => editing('ccl', text, rel('s2', 1)).mergeSentences('b'), /\.rel\.xml/);
  assert.match(editing('ccl', text, rel('s1-2', 1)).splitSentence('b'), /id="s1-3"/);
});

test('sentences of two paragraphs stay apart, and a broken one stays as it is', () => {
  const text = ccl(
    `${sentence('s1', tok('a'))}</chunk><chunk>${sentence('s2', tok('b'), tok('c', '<lex/>'))}`,
  );
  assert.throws(() => editing('ccl', text).mergeTokens('b'), /syntax error/);
  assert.throws(() => editing('ccl', text.replace('<lex/>', '')).mergeSentences('a'), /new paragraph/);
});

test('XCES that marks spaces with an attribute goes on doing so', () => {
  const xces = (toks: string) => `<cesAna><chunkList><chunk type="s">${toks}</chunk></chunkList></cesAna>`;
  assert.equal(
    editing('xces', xces(tok('ab', '', ' ws="space"'))).splitToken('ab', 1),
    xces(tok('a', '', ' ws="space"') + tok('b', '', ' ws="none"')),
  );
  assert.throws(() => editing('xces', xces(tok('e\u0328'))).splitToken('e\u0328', 1), /between two/);
});

test('TEI gets unique ids, and is refused where it points into the segmentation layer', () => {
  const writer = formatNamed('tei').writer();
  const tokens = ['Doń', 'tu'].map((form) => ({
    form,
    spaceBefore: true,
    readings: [{ lemma: 'x', tag: 'qub', chosen: true }],
  }));
  const text = writer.sentence({ tokens, startsParagraph: true }) + writer.end();
  const split = editing('tei', editing('tei', text).splitToken('Doń', 2)).splitSentence('tu');
  const ids = [...split.matchAll(/xml:id="(.*?)"/g)].map(([, id]) => id);
  assert.equal(new Set(ids).size, ids.length);
  assert.equal(split.match(/fVal=/g)?.length, 1);

  const linked = editing('tei', text.replace(/<(seg|s) /g, '<$1 corresp="ann_segmentation.xml#a" '));
  assert.throws(() => linked.splitToken('Doń', 2), /token points to "ann_segmentation/);
  assert.throws(() => linked.splitSentence('tu'), /sentence points to "ann_segmentation/);
});
