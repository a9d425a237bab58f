import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lensContent, lensPlaces } from '../../../server/src/ide/code-lenses';
import { completions } from '../../../server/src/ide/completion';
import { hover } from '../../../server/src/ide/hover';
import { inlayHints } from '../../../server/src/ide/inlay-hints';
import { MARKDOWN, PLAIN_TEXT } from '../../../server/src/ide/markup';
import { findToken } from '../../../server/src/ide/navigation';
import { foldingRanges, outline } from '../../../server/src/ide/outline';
import { semanticTokens } from '../../../server/src/ide/semantic-tokens';
import { at, choosing, never, open, plain, UNDECIDED } from './support';

const ALL = { start: 0, end: Infinity };

function hoverText(marked: string, markup = PLAIN_TEXT) {
  const { analysis, offset } = open(marked);
  const contents = hover(analysis, offset, {
    markup,
    linkTo: markup === MARKDOWN ? () => 'link' : undefined,
  })?.contents;
  return (contents as { value: string } | undefined)?.value;
}

test('a hover ranks the readings, and explains the likeliest', () => {
  assert.equal(
    hoverText(plain('Dał | space\nku‸rze | space\n. | none')),
    `Dał kurze .

70.0%  ████▎  kura   subst:sg:dat:f     noun · singular · dative · feminine
15.0%  ▉      kurzy  adj:pl:acc:m3:pos  adjective · plural · accusative · masculine inanimate · positive
10.0%  ▋      kurz   subst:pl:acc:m3    noun · plural · accusative · masculine inanimate
 4.6%  ▎      kura   subst:sg:loc:f     noun · singular · locative · feminine

2 more, under 1% together
class noun 85% · number singular 75% · case dative 70% · gender feminine 75%
Taggers: crf agrees; hmm prefers subst:sg:loc:m2`,
  );
});

test('a hover shows the chosen reading however unlikely it is, and nothing outside a token', () => {
  assert.match(hoverText(plain('ku‸rze | space\n- kur | subst:sg:loc:m2 | disamb'))!, /0\.1%.*kur .*chosen/);
  assert.equal(hoverText(`${UNDECIDED}‸`), undefined);
});

test('corpus text stays text in a hover', () => {
  const markdown = hoverText(plain('‸[a](command:b)<img>|`*_www.x.pl | space'), MARKDOWN)!;
  const unescaped = markdown
    .replace(/\\./g, '')
    .replace(/\[Choose\]\(link "[^"]*"\)|`subst[\w:]+`|\*\*/g, '');
  assert.doesNotMatch(unescaped, /[[\]<>`*_]|www\./);
  assert.match(markdown, /img/);
});

test('undecided tokens have a hint, with a question mark on a doubt', async () => {
  const { analysis } = open(choosing(UNDECIDED, 'praet:sg:m1:perf', 'interp'));
  const hints = await inlayHints(analysis, ALL, 0, never);
  assert.deepEqual(
    hints.map(({ position, label }) => [position.line, position.character, label]),
    [
      [3, 5, '→ kura subst:sg:dat:f 87% ?'],
      [6, 6, '→ ziarno subst:sg:gen:n 95%'],
    ],
  );
});

test('lenses give what is left to do and the running text', () => {
  const { analysis } = open(UNDECIDED + plain('$(bug) | space\n- x | xxx | disamb'));
  assert.deepEqual(
    lensPlaces(analysis).map((place) => lensContent(analysis, place)),
    [
      { title: '4 to decide, 1 doubt: accept sentence', fixId: 'accept-sentence' },
      { title: 'Dał kurze ziarna.' },
      { title: '✓ Decided' },
      { title: '$\u200b(bug)' },
    ],
  );
});

function offered(tag: string) {
  const { analysis, offset } = open(plain(`kurze | space\n- kura | ${tag} | disamb\n. | none\n- . | interp`));
  return completions(analysis, offset).map(({ label }) => label);
}

test('completion offers what the tagset allows there, likeliest first', () => {
  assert.deepEqual(offered('‸subst').slice(0, 2), ['subst', 'adj']);
  assert.deepEqual(offered('subst:sg:‸'), ['dat', 'loc', 'nom', 'gen', 'acc', 'inst', 'voc']);
  assert.deepEqual(offered('subst:pl:a‸cc:m3').slice(0, 2), ['acc', 'nom']);
  assert.deepEqual(offered('subst:sg:dat.‸').slice(0, 2), ['loc', 'nom']);
  assert.deepEqual(offered('ppron3:sg:dat:f:ter:‸'), ['akc', 'nakc', 'npraep', 'praep']);
  assert.deepEqual(offered('ppron3:sg:dat:f:ter:praep:‸'), []);
  assert.deepEqual(offered('subst:xx:‸'), []);
});

test("completion is ranked by the form, not by the token's other readings", () => {
  const { analysis, offset } = open(plain('kurze | space\n- kura | subst:sg:‸\n- kur | subst:sg:loc:m2'));
  assert.equal(completions(analysis, offset)[0].detail, 'case: dative 94%');
});

test('completion replaces one value, and is silent outside tags', () => {
  const { analysis, offset } = open(plain('kurze | space\n- kura | subst:sg:l‸oc:f'));
  const range = { start: { line: 1, character: 15 }, end: { line: 1, character: 18 } };
  assert.deepEqual(completions(analysis, offset)[0].textEdit, { range, newText: 'dat' });
  assert.deepEqual(completions(analysis, 2), []);
});

test('semantic tokens mark the readings of decided tokens only', () => {
  const { analysis } = open(choosing(UNDECIDED, 'subst:sg:gen:n'));
  assert.deepEqual(semanticTokens(analysis, ALL).data, [7, 1, 21, 1, 0, 1, 8, 14, 0, 0]);
});

test('the outline and folding go by paragraph and sentence', () => {
  const sentence = (form: string) => `<chunk type="s">\n<tok><orth>${form}</orth></tok>\n</chunk>\n`;
  const paragraph = (...forms: string[]) => `<chunk type="p">\n${forms.map(sentence).join('')}</chunk>\n`;
  const { analysis } = open(
    `<cesAna><chunkList>\n${paragraph('A', 'B')}${paragraph('C')}</chunkList></cesAna>`,
  );
  assert.deepEqual(
    outline(analysis).map(({ name, children }) => [name, children?.map((child) => child.name)]),
    [
      ['Paragraph 1', ['A', 'B']],
      ['Paragraph 2', ['C']],
    ],
  );
  assert.deepEqual(
    foldingRanges(analysis).map(({ startLine, endLine }) => `${startLine}-${endLine}`),
    ['1-7', '2-4', '5-7', '10-12'],
  );
});

test('doubts and undecided tokens are found in both directions, round the end', async () => {
  const text = UNDECIDED + choosing(UNDECIDED, 'praet:sg:m2:perf', 'subst:sg:dat:f');
  const lineOf = async (piece: string, target: 'doubt' | 'undecided', direction: 'next' | 'previous') => {
    const { analysis, offset } = open(at(text, piece));
    return (await findToken(analysis, offset, { target, direction }, never))?.start.line;
  };
  assert.equal(await lineOf('Dał', 'doubt', 'next'), 3);
  assert.equal(await lineOf('nom.acc', 'doubt', 'next'), 12);
  assert.equal(await lineOf('nom.acc', 'doubt', 'previous'), 12);
  assert.equal(await lineOf('perf\tdisamb', 'doubt', 'next'), 3);
  assert.equal(await lineOf('kurze', 'undecided', 'next'), 6);
  assert.equal(await lineOf('kurze', 'undecided', 'previous'), 0);
});
