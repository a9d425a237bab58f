import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { split as splitCorpus, type SplitOptions, type TaskOptions } from '../../../server/src/api';
import { detectFormat, formatNamed } from '../../../server/src/corpus/formats';
import { fixture, folderWith } from '../../support/cli';
import { assertValidXml, FIXTURES } from './fixtures';
import { problemsOf, read, written, WRITTEN_FORMATS } from './support';

function prepared(content: string | Buffer, name = 'a.xml', others = {}) {
  const folder = folderWith({ [name]: content, ...others });
  const output = join(folder, 'the parts');
  const notices: string[] = [];
  const split = (options: Partial<SplitOptions> & TaskOptions) =>
    splitCorpus(join(folder, name), { output, onWarning: (notice) => notices.push(notice), ...options });
  const texts = async (options: Partial<SplitOptions> & TaskOptions) =>
    (await split(options)).map((path) => readFileSync(path, 'utf8'));
  return { output, notices, split, texts };
}

const SENTENCES = Array.from({ length: 40 }, (_, index) => ({
  tokens: [
    { form: `żółw${index}`, spaceBefore: true, readings: [{ lemma: 'żółw', tag: 'ign', chosen: true }] },
  ],
  startsParagraph: index % 3 === 0,
}));
const XCES = written(formatNamed('xces'), SENTENCES);

for (const { name, text, format, isXml } of FIXTURES) {
  test(`${name} splits into valid parts with the same sentences`, async () => {
    const parts = await prepared(text, name).texts({ maxLines: 1, breakRelations: true });
    assert.deepEqual(
      parts.flatMap((part) => read(format, part)),
      read(format, text),
    );
    for (const part of parts) assert.deepEqual([detectFormat(part), problemsOf(format, part)], [format, []]);
    if (isXml) parts.forEach(assertValidXml);
    else assert.equal(parts.join(''), text);
  });
}

test('a merge conflict is named, and stays whole in one part', async () => {
  const word = (form: string) => `${form}\tnewline\n\t${form}\tqub\n`;
  const conflict = `<<<<<<< HEAD\n${word('b')}=======\n${word('c')}>>>>>>> other\n\n`;
  const { texts, notices } = prepared(`${word('a')}\n${conflict}${word('d')}\n`, 'a.plain');
  assert.equal((await texts({ maxLines: 1 }))[1], conflict);
  assert.match(notices[0], /a\.plain:4:1: error: A git merge conflict between HEAD and other/);
});

for (const format of WRITTEN_FORMATS) {
  test(`parts in ${format.name} keep to the limits`, async () => {
    const text = written(format, SENTENCES);
    const [maxBytes, maxLines] = [text.length >> 2, text.split('\n').length >> 2];
    const bySize = await prepared(text).texts({ maxBytes });
    const byLines = await prepared(text).texts({ maxLines });
    assert.ok(bySize.every((part) => Buffer.byteLength(part) <= maxBytes));
    assert.ok(byLines.every((part) => part.split('\n').length <= maxLines));
    for (const parts of [bySize, byLines]) {
      assert.ok(parts.length < 8);
      assert.deepEqual(
        parts.flatMap((part) => read(format, part)),
        read(format, text),
      );
    }
  });
}

test('every part has the header, the encoding, the mark and the line endings', async () => {
  const text =
    `\uFEFF${XCES.replace('<chunkList>', '<cesHeader>Żółwie</cesHeader>\n<chunkList>')}`.replaceAll(
      '\n',
      '\r\n',
    );
  const paths = await prepared(gzipSync(Buffer.from(text, 'utf16le')), 'a.xml.gz').split({ maxLines: 200 });
  assert.deepEqual(
    paths.map((path) => basename(path)),
    ['a.001.xml', 'a.002.xml'],
  );
  for (const part of paths.map((path) => readFileSync(path, 'utf16le'))) {
    assert.ok(part.startsWith(text.slice(0, text.indexOf('<chunk '))));
    assert.ok(part.endsWith('</chunk>\r\n </chunk>\r\n</chunkList>\r\n</cesAna>\r\n'));
  }
});

test('joined CCL documents come apart whole, and relations are not broken unasked', async () => {
  const text = fixture('joined.ccl.xml');
  assert.deepEqual(await prepared(text).texts({}), text.split(/(?=<\?xml)/));
  const { split, output, notices } = prepared(text, 'a.xml', { 'a.rel.xml': '' });
  await assert.rejects(split({ maxLines: 1 }), /a\.xml:13:3: Splitting would part these relations/);
  assert.deepEqual(readdirSync(output), []);
  await split({ maxLines: 1, breakRelations: true });
  assert.match(notices.join('\n'), /over the limit[^]*Relations stay[^]*a\.rel\.xml is not split/);
});

test('nothing is overwritten, and a failure or cancellation leaves nothing', async () => {
  const again = prepared(XCES);
  await again.split({});
  await assert.rejects(again.split({ maxLines: 20 }), /a\.001\.xml exists already/);
  assert.deepEqual(readdirSync(again.output), ['a.001.xml']);

  const damaged = prepared(Buffer.concat([Buffer.from(XCES), Buffer.of(0xff)]));
  await assert.rejects(damaged.split({ maxLines: 100 }), /0xFF/);
  const cancelled = prepared(XCES);
  const controller = new AbortController();
  const options = { maxLines: 100, signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(cancelled.split(options), { name: 'AbortError' });
  for (const { output } of [damaged, cancelled]) assert.deepEqual(readdirSync(output), []);
});
