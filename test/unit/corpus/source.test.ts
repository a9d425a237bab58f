import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { listCorpusFiles } from '../../../server/src/corpus/corpus-files';
import { plain } from '../../../server/src/corpus/formats/plain';
import { xces } from '../../../server/src/corpus/formats/xces';
import { folderWith } from '../../support/cli';
import { read, readFileBlocks, tokensOf, written, WRITTEN_FORMATS } from './support';

const saying = (words: string) => [
  {
    startsParagraph: true,
    tokens: words.split(' ').map((form) => ({ form, spaceBefore: true, readings: [] })),
  },
];
const POLISH = saying('Źrebię śpi gdzieś pod gałęzią');
const stored = (content: string | Buffer) => join(folderWith({ corpus: content }), 'corpus');

const SAVED: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a mark': (text) => iconv.encode(text, 'utf8', { addBOM: true }),
  'UTF-16LE': (text) => iconv.encode(text, 'utf16le', { addBOM: true }),
  'UTF-16BE': (text) => iconv.encode(text, 'utf16be', { addBOM: true }),
  'UTF-16LE without a mark': (text) => iconv.encode(text, 'utf16le'),
  'UTF-16BE without a mark': (text) => iconv.encode(text, 'utf16be'),
  'declared ISO-8859-2': (text) => iconv.encode(text.replace('UTF-8', 'ISO-8859-2'), 'iso-8859-2'),
  'undeclared ISO-8859-2': (text) => iconv.encode(text, 'iso-8859-2'),
  'undeclared windows-1250': (text) => iconv.encode(text, 'cp1250'),
  'windows-1250 declared as ISO-8859-2': (text) =>
    iconv.encode(text.replace('UTF-8', 'ISO-8859-2'), 'cp1250'),
  'UTF-8 declared as ISO-8859-2': (text) => Buffer.from(text.replace('UTF-8', 'ISO-8859-2')),
};

for (const [name, save] of Object.entries(SAVED)) {
  test(`a file in ${name} reads as a clean one, zipped or not, and is written back as it came`, async () => {
    for (const format of WRITTEN_FORMATS) {
      const text = written(format, POLISH);
      for (const bytes of [save(text), gzipSync(save(text))]) {
        const { source, blocks, writtenBack } = await readFileBlocks(stored(bytes));
        assert.equal(source.format, format);
        assert.deepEqual(tokensOf(blocks), read(format, text));
        assert.deepEqual(writtenBack(), save(text));
        assert.equal(source.bytesRead, source.size);
      }
    }
  });
}

test('a character that two chunks share is read whole', async () => {
  const text = `${'😀'.repeat(1000)}ż\tspace\n\n`.repeat(100);
  for (const encoding of ['utf8', 'utf16le'] as const) {
    for (const padding of ['', 'a']) {
      const { blocks } = await readFileBlocks(stored(Buffer.from(`\uFEFF${padding}${text}`, encoding)));
      assert.equal(blocks.map((block) => block.text).join(''), padding + text);
    }
  }
});

test('a guessed code page is told, and --encoding overrides it', async () => {
  const path = stored(iconv.encode('kaša\tspace\n', 'iso-8859-2'));
  assert.match((await readFileBlocks(path)).source.notice ?? '', /read as windows-1250/);
  const { blocks, source } = await readFileBlocks(path, { encoding: 'latin2' });
  assert.deepEqual([tokensOf(blocks)[0][0].form, source.notice], ['kaša', undefined]);
  await assert.rejects(readFileBlocks(path, { encoding: 'shift_jis' }), /does not read the encoding/);
});

test('bytes that do not decode are an error with their place', async () => {
  const start = Buffer.from('żółć\tspace\n\nab');
  const rest = Buffer.from('\tspace\n\n');
  const damaged = (...parts: Buffer[]) => readFileBlocks(stored(Buffer.concat(parts)));
  await assert.rejects(damaged(start, Buffer.of(0xff), rest), /corpus:3:3: The byte 0xFF is not valid UTF-8/);
  await assert.rejects(damaged(start, Buffer.of(0xef, 0xbf), rest), /corpus:3:3: The byte 0xEF/);
  await assert.rejects(damaged(start, Buffer.of(0xc5)), /corpus:3:3: The byte 0xC5/);
  await assert.rejects(
    damaged(Buffer.from('\uFEFFa\tspace\n\uD800b\tspace\n', 'utf16le')),
    /corpus:2:1: .* UTF-16LE/,
  );
});

test('a letter that the code page lacks is escaped in XML and refused elsewhere', async () => {
  const sourceIn = async (text: string) =>
    (await readFileBlocks(stored(iconv.encode(text, 'iso-8859-2')))).source;
  assert.equal((await sourceIn(written(xces, POLISH))).encode('à').toString(), '&#224;');
  const source = await sourceIn(written(plain, POLISH));
  assert.throws(() => source.encode('à'), /ISO-8859-2, which has no "à"/);
});

test('a file that cannot be read gets its cause', async () => {
  const zipped = gzipSync(written(xces, POLISH));
  await assert.rejects(
    readFileBlocks(stored(zipped.subarray(0, -20))),
    /corpus: the gzip data are cut short/,
  );
  await assert.rejects(readFileBlocks(`${stored('')}.missing`), /no such file/);

  await assert.rejects(readFileBlocks(stored('<html/>')), /XML with the root <html>/);
  await assert.rejects(readFileBlocks(stored('Ala ma kota.')), /no format that Disamb knows/);
});

test('an empty file, and the relations of a CCL corpus, read as no sentences', async () => {
  const { blocks } = await readFileBlocks(
    stored('<relations><rel><from sent="s1">1</from></rel></relations>'),
  );
  assert.deepEqual(
    blocks.map(({ sentence, problems }) => [sentence, problems]),
    [[undefined, []]],
  );
  assert.deepEqual((await readFileBlocks(stored(''))).blocks, []);
});

test('a folder gives its corpus files in order, each once', async () => {
  const corpus = written(xces, POLISH);
  const folder = folderWith({
    'b.txt': corpus,
    'a folder/c.xml.gz': gzipSync(corpus),
    'a folder/c.rel.xml': '<relations/>',
    'notes.txt': 'Not a corpus.',
    '.disamb/d.xml': corpus,
    'node_modules/e.xml': corpus,
  });
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  const files = await listCorpusFiles([folder, join(folder, 'b.txt')]);
  assert.deepEqual(
    files.map((file) => relative(folder, file)),
    [join('a folder', 'c.xml.gz'), 'b.txt'],
  );
  await assert.rejects(listCorpusFiles([folderWith({ 'a.txt': 'Text.' })]), /holds no corpus file/);
});
