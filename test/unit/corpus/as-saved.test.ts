import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { choose, unchanged } from '../../../server/src/corpus/choice';
import { applyEdits } from '../../../server/src/corpus/edits';
import { formatNamed } from '../../../server/src/corpus/formats';
import { folderWith } from '../../support/cli';
import { FIXTURES } from './fixtures';
import { problemsOf, read, readFileBlocks, tokensOf, written, WRITTEN_FORMATS } from './support';

type Saving = (text: string) => string | Buffer;

const inPage = (page: string, declared: string) => (text: string) =>
  iconv.encode(text.replace(/<\?xml [^>]*>/g, `<?xml version="1.0"${declared}?>`), page);

const ANY_FILE: Record<string, Saving> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => iconv.encode(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => iconv.encode(`\uFEFF${text}`, 'utf16be'),
  'UTF-16 with no mark': (text) => iconv.encode(text, 'utf16le'),
  'ISO-8859-2': inPage('iso-8859-2', ''),
  'windows-1250': inPage('windows-1250', ''),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'no final newline': (text) => text.trimEnd(),
  'extra blank lines': (text) => `\n${text.replaceAll('\n\n', '\n\n\n\n')}\n\n`,
  'blank lines that hold spaces and tabs': (text) => `${text.replaceAll('\n\n', '\n \t\n')}\t\n \n`,
};

const XML_FILE: Record<string, Saving> = {
  'ISO-8859-2, declared': inPage('iso-8859-2', ' encoding="ISO-8859-2"'),
  'windows-1250, declared': inPage('windows-1250', ' encoding="windows-1250"'),
  'windows-1250, declared as UTF-8': inPage('windows-1250', ' encoding="UTF-8"'),
  'one line': (text) => text.replace(/>\s+</g, '><'),
  'blank lines between tags': (text) => text.replaceAll('>\n', '>\n \t\n'),
  comments: (text) => text.replaceAll('>\n', '><!-- <seg><tok></s></chunk> <lex disamb_sh="0"> -->\n'),
  CDATA: (text) => text.replace(/(<(?:orth|base|string)>)([^<&]+)/g, '$1<![CDATA[$2]]>'),
  'character references': (text) => text.replace(/[^\0-\x7f]|(?<=>[^<]*):/g, (c) => `&#${c.charCodeAt(0)};`),
  'single quotes': (text) => text.replaceAll('"', "'"),
  'reordered attributes': (text) => text.replace(/(<\w+)( [\w:]+="[^"]*")((?: [\w:]+="[^"]*")+)/g, '$1$3$2'),
};

const composed = (value: unknown) => JSON.stringify(value, undefined, 1).normalize();
const NEW_READING = { lemma: 'źdźbło', tag: 'subst:sg:nom:n' };

for (const { name, text, format, isXml } of FIXTURES.filter((each) => each.format.name !== 'dag')) {
  const savings = Object.entries({ ...ANY_FILE, ...(isXml ? XML_FILE : {}), gzip: (same: string) => same });

  test(`${name} reads the same, is written back as it came and can be edited, however it is saved`, async () => {
    for (const [how, save] of savings) {
      const bytes = Buffer.from(save(text));
      const folder = folderWith({ [`a folder/${name}`]: how === 'gzip' ? gzipSync(bytes) : bytes });
      const { source, blocks, writtenBack } = await readFileBlocks(join(folder, 'a folder', name));
      assert.equal(source.format, format, how);
      assert.deepEqual(
        blocks.flatMap(({ problems }) => problems),
        [],
        how,
      );
      assert.equal(composed(tokensOf(blocks)), composed(read(format, text)), how);
      assert.deepEqual(writtenBack(), bytes, how);
      if (format.importedAs) continue;

      const [block] = blocks;
      const [token] = block.sentence!.tokens;
      const edits = format.editReadings(block, token, choose(unchanged(token.readings), NEW_READING));
      const after = format.parse(applyEdits(block.text, edits));
      const chosen = after.sentence!.tokens[0].readings.filter((reading) => reading.chosen);
      assert.deepEqual([after.problems, chosen.map(({ lemma }) => lemma)], [[], [NEW_READING.lemma]], how);
      const foreign = { CRLF: /(?<!\r)\n/, 'single quotes': /"/, 'one line': /\n/ }[how];
      if (foreign) assert.doesNotMatch(after.text, foreign, how);
    }
  });
}

const AWKWARD = [':', ',', '#', '_', 'a b', 'a\u00A0b', '\u00A0', '&', '<', 'a:b', '#a', '&amp;'];
const awkwardTokens = [
  ...AWKWARD.map((form) => ({
    form,
    spaceBefore: true,
    readings: [{ lemma: form, tag: 'interp', chosen: true }],
  })),
  { form: 'nic', spaceBefore: true, readings: [] },
];

for (const format of WRITTEN_FORMATS) {
  test(`${format.name} holds delimiters in forms and lemmas, and a token with no reading`, () => {
    const text = written(format, [{ tokens: awkwardTokens, startsParagraph: true }]).trimEnd();
    assert.deepEqual(problemsOf(format, text), []);
    assert.deepEqual(read(format, text), [awkwardTokens]);
  });

  if (format.concatenates) {
    test(`${format.name} offers to fix each space that is typed for a tab`, () => {
      const token = {
        form: 'kot',
        spaceBefore: true,
        readings: [{ lemma: 'kot', tag: 'subst:sg', chosen: true }],
      };
      const text = written(format, [{ tokens: [token], startsParagraph: true }]);
      for (const { index } of text.matchAll(/\t/g)) {
        const typed = `${text.slice(0, index)} ${text.slice(index + 1)}`;
        const [{ message, fix }] = problemsOf(format, typed);
        assert.match(message, /a space where a tab belongs/);
        assert.equal(applyEdits(typed, fix!.edits), text);
      }
    });
  } else {
    test(`${format.name} keeps the tokens of a last sentence with no end tag, and reports it`, () => {
      const whole = written(format, [{ tokens: awkwardTokens, startsParagraph: true }]);
      const text = whole.slice(0, whole.search(/<\/(?:s|chunk|sentence)>/));
      assert.deepEqual(read(format, text), [awkwardTokens]);
      assert.match(problemsOf(format, text)[0].message, /is not closed/);
    });
  }
}

test('the shorthand holds delimiters in forms and lemmas, and a token with no reading', () => {
  const text = `${AWKWARD.map((form) => `${form}<l>${form}<t>interp\n`).join('')}nic`;
  const unchosen = awkwardTokens.map((token) => ({
    ...token,
    readings: token.readings.map((reading) => ({ ...reading, chosen: false })),
  }));
  assert.deepEqual(read(formatNamed('shorthand'), text), [unchosen]);
});

test('MISC may have items with no "=", also on a range line', () => {
  const row = (id: string, misc: string) =>
    `${id}\t${id === '1-2' ? 'xx' : 'x'}\t_\t_\t_\t_\t_\t_\t_\t${misc}\n`;
  const text =
    row('1-2', 'odd one|SpaceAfter=No') + row('1', 'odd') + row('2', '_') + row('3', '=|') + row('4', '_');
  const [tokens] = read(formatNamed('conllu'), text);
  assert.deepEqual(
    tokens.map(({ spaceBefore }) => spaceBefore),
    [true, false, false, true],
  );
  assert.deepEqual(problemsOf(formatNamed('conllu'), text), []);
});
