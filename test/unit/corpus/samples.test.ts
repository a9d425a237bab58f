import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { detectFormat } from '../../../server/src/corpus/formats';
import { needsShared, sharedPath } from '../../support/shared';
import { readFileBlocks, tokensOf } from './support';

type Tokens = ReturnType<typeof tokensOf>;

/** The oracles share no code with the product. */
function readXml(text: string) {
  const sentences: Tokens = [[]];
  const parser = new SaxesParser();
  let content = '';
  let spaceBefore = true;
  const token = () => sentences.at(-1)!.at(-1)!;
  parser.on('text', (piece) => (content += piece));
  parser.on('opentag', ({ name, attributes }) => {
    content = '';
    if (name === 'tok') sentences.at(-1)!.push({ form: '', spaceBefore, readings: [] });
    if (name === 'lex') token().readings.push({ lemma: '', tag: '', chosen: attributes.disamb === '1' });
    spaceBefore = name !== 'ns';
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'orth') token().form = content;
    if (name === 'base') token().readings.at(-1)!.lemma = content;
    if (name === 'ctag') token().readings.at(-1)!.tag = content;
    if (name === 'chunk' || name === 'sentence') sentences.push([]);
  });
  parser.write(text).close();
  return sentences.filter(({ length }) => length > 0);
}

function readTei(text: string) {
  const sentences: Tokens = [];
  const parser = new SaxesParser();
  const byId = new Map<string, { chosen: boolean }>();
  let [feature, content, lemma, tagClass] = ['', '', '', ''];
  const token = () => sentences.at(-1)!.at(-1)!;
  parser.on('text', (piece) => (content += piece));
  parser.on('opentag', ({ name, attributes }) => {
    content = '';
    if (name === 's') sentences.push([]);
    if (name === 'seg') sentences.at(-1)!.push({ form: '', spaceBefore: true, readings: [] });
    if (name === 'f') feature = attributes.name;
    if (name === 'binary') token().spaceBefore = attributes.value !== 'true';
    if (attributes.fVal) byId.get(attributes.fVal.slice(1))!.chosen = true;
    if (name === 'symbol' && feature === 'ctag') tagClass = attributes.value;
    if (name === 'symbol' && feature === 'msd') {
      const reading = { lemma, tag: [tagClass, attributes.value].filter(Boolean).join(':'), chosen: false };
      token().readings.push(reading);
      byId.set(attributes['xml:id'], reading);
    }
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'string' && feature === 'orth') token().form = content;
    if (name === 'string' && feature === 'base') lemma = content;
  });
  parser.write(text).close();
  return sentences;
}

function rowsOf(text: string) {
  return text
    .trim()
    .split(/\n\s*\n/)
    .map((sentence) => sentence.split(/\r?\n/).map((line) => line.split('\t')));
}

function readPlain(text: string): Tokens {
  return rowsOf(text).map((rows) => {
    const tokens: Tokens[number] = [];
    for (const [form, second, tag, mark] of rows) {
      if (form) tokens.push({ form, spaceBefore: second !== 'none', readings: [] });
      else tokens.at(-1)!.readings.push({ lemma: second, tag, chosen: mark === 'disamb' });
    }
    return tokens;
  });
}

function readConllu(text: string): Tokens {
  return rowsOf(text).map((rows) =>
    rows
      .filter(([id]) => /^\d+$/.test(id))
      .map(([id, form, lemma, , tag]) => ({
        form,
        // Only multiword tokens join words in these samples, and only words that spell them.
        spaceBefore: !rows.some(
          ([range, whole], at) => range === `${Number(id) - 1}-${id}` && whole === rows[at + 1][1] + form,
        ),
        readings: tag === '_' ? [] : [{ lemma, tag, chosen: true }],
      })),
  );
}

for (const [name, oracle] of Object.entries({
  xces: readXml,
  ccl: readXml,
  tei: readTei,
  plain: readPlain,
  conllu: readConllu,
})) {
  test(`every ${name} sample reads as an independent reader has it`, needsShared, async () => {
    const files = readdirSync(sharedPath('samples', name)).filter(
      (file) => !/\.rel\.|segmentation/.test(file),
    );
    assert.ok(files.length > 0);
    for (const file of files) {
      const path = sharedPath('samples', name, file);
      const { source, blocks, writtenBack } = await readFileBlocks(path);
      const bytes = source.gzipped ? gunzipSync(readFileSync(path)) : readFileSync(path);
      assert.equal(source.format.name, name, file);
      assert.deepEqual(
        blocks.flatMap(({ problems }) => problems),
        [],
        file,
      );
      assert.deepEqual(tokensOf(blocks), oracle(bytes.toString()), file);
      assert.deepEqual(writtenBack(), bytes, file);
    }
  });
}

test('relations, tagsets and other layers of NKJP are not taken for corpora', needsShared, () => {
  const tagsets = readdirSync(sharedPath('samples', 'tagsets')).map((file) => `tagsets/${file}`);
  for (const file of [
    ...tagsets,
    'tei/nkjp1m-a.ann_segmentation.xml',
    'ccl/kpwr-00099883.rel.xml',
    'SOURCES.md',
  ]) {
    assert.equal(detectFormat(readFileSync(sharedPath('samples', file), 'utf8')), undefined, file);
  }
});

for (const [name, token] of Object.entries({
  cg: /^"<.*>"/gm,
  apertium: /(?<!\\)\^/g,
  vertical: /^[^\t\n]+\t/gm,
  'tei-w': /<(?:w|pc)\s[^>]*pos=/g,
})) {
  test(
    `every ${name} sample is recognised, has all its tokens read, and is written back as it came`,
    needsShared,
    async () => {
      for (const file of readdirSync(sharedPath('samples', name))) {
        const path = sharedPath('samples', name, file);
        const { source, blocks, writtenBack } = await readFileBlocks(path);
        const bytes = source.gzipped ? gunzipSync(readFileSync(path)) : readFileSync(path);
        assert.equal(source.format.name, name, file);
        assert.equal(tokensOf(blocks).flat().length, bytes.toString().match(token)?.length, file);
        assert.deepEqual(writtenBack(), bytes, file);
      }
    },
  );
}
