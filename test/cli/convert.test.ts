import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { disamb, fixture, folderWith, jsonSentences } from '../support/cli';

const TAGGED = fixture('tagged.plain');
const BROKEN = fixture('broken.xml');
const convert = (input: string | Buffer, to: string, ...more: string[]) =>
  disamb(['convert', '-', '--to', to, ...more], { input });

test('converting to the format that a file has changes no byte', () => {
  const utf16 = Buffer.from(`\uFEFF${BROKEN.replaceAll('\n', '\r\n').trimEnd()}`, 'utf16le');
  const { status, bytes } = convert(utf16, 'xces');
  assert.deepEqual([status, bytes], [0, utf16]);

  const zipped = gzipSync(TAGGED, { level: 1 });
  const cwd = folderWith({ 'a.gz': zipped });
  disamb(['convert', 'a.gz', '--to', 'plain', '-o', 'b.gz'], { cwd });
  assert.deepEqual(readFileSync(join(cwd, 'b.gz')), zipped);
});

test('a corpus comes back the same through XCES and CCL', () => {
  assert.equal(convert(convert(convert(TAGGED, 'xces').stdout, 'ccl').stdout, 'plain').stdout, TAGGED);
});

test('JSON has a line for each sentence, with dotted tags expanded and no probabilities', () => {
  const [tokens] = jsonSentences(convert(fixture('analysed.xml'), 'json').stdout);
  assert.deepEqual(tokens[2], {
    form: 'Łodzi',
    readings: ['gen', 'loc'].map((value) => ({ lemma: 'Łódź', tag: `subst:sg:${value}:f`, chosen: false })),
  });
});

test('a conversion says what its output does not hold, and is silent when that is nothing', () => {
  assert.match(
    convert(fixture('analysed.xml'), 'conllu').stderr,
    /readings that are not chosen, annotations, paragraph ids\.\n$/,
  );
  assert.match(
    convert(fixture('sgjp.conllu'), 'plain').stderr,
    /hold: sentence ids, UPOS, dependencies\.\n$/,
  );
  assert.equal(convert(TAGGED, 'xces').stderr, '');
});

test('a broken sentence fails a conversion and leaves the old output, unless it may be skipped', () => {
  const cwd = folderWith({ 'in.xml': BROKEN, 'out.plain': 'old' });
  const failed = disamb(['convert', 'in.xml', '--to', 'plain', '-o', 'out.plain'], { cwd });
  assert.equal(failed.status, 2);
  assert.match(failed.stderr, /^in\.xml:10:12: error: A bare "&".*--skip-broken/s);
  assert.deepEqual(
    [readdirSync(cwd), readFileSync(join(cwd, 'out.plain'), 'utf8')],
    [['in.xml', 'out.plain'], 'old'],
  );

  const skipped = convert(BROKEN, 'json', '--skip-broken');
  assert.deepEqual([skipped.status, jsonSentences(skipped.stdout).length], [0, 2]);
  assert.match(skipped.stderr, /1 broken sentence/);
});

test('text that the target cannot hold, and input past a limit, are refused with their place', () => {
  const tab = convert(BROKEN.replace('Pada', 'a&#9;b'), 'plain');
  const deep = convert(`<cesAna>${'<chunk>'.repeat(300)}`, 'xces');
  assert.deepEqual([tab.status, deep.status], [2, 2]);
  assert.match(tab.stderr, /<stdin>:4:1: The form "a\\tb" has a tab/);
  assert.match(deep.stderr, /<stdin>:1:\d+: .*depth limit of 256/);
});

test('a folder goes to a folder, with its layout and zipping kept', () => {
  const cwd = folderWith({
    'in/a.txt': TAGGED,
    'in/sub/b.plain.gz': gzipSync(TAGGED),
    'in/notes.md': 'Notes.',
  });
  assert.equal(disamb(['convert', 'in', '--to', 'ccl', '-o', 'out'], { cwd }).status, 0);
  assert.deepEqual(readdirSync(join(cwd, 'out')), ['a.xml', 'sub']);
  assert.deepEqual(
    gunzipSync(readFileSync(join(cwd, 'out/sub/b.xml.gz'))),
    readFileSync(join(cwd, 'out/a.xml')),
  );
});

test('several files go to one valid stream', () => {
  const ccl = fixture('analysed.xml');
  const cwd = folderWith({ 'a.plain': TAGGED.trimEnd(), 'b.plain': TAGGED, 'a.xml': ccl, 'b.xml': ccl });
  assert.equal(disamb(['convert', 'a.plain', 'b.plain', '--to', 'plain'], { cwd }).stdout, TAGGED + TAGGED);
  const merged = disamb(['convert', 'a.xml', 'b.xml', '--to', 'ccl'], { cwd });
  assert.deepEqual(merged.stdout.match(/<(?:chunkList|sentence).*/g), [
    '<chunkList>',
    '<sentence>',
    '<sentence>',
  ]);
  assert.match(merged.stderr, /sentence ids/);
});

test('no output replaces another, or an input that it cannot stand for', () => {
  const cwd = folderWith({ 'a/x.plain': TAGGED, 'b/x.plain': TAGGED });
  const clash = disamb(['convert', 'a', 'b', '--to', 'ccl', '-o', 'out'], { cwd });
  const lossy = disamb(['convert', 'a/x.plain', '--to', 'conllu', '-o', 'a/x.plain'], { cwd });
  assert.deepEqual([clash.status, lossy.status, readdirSync(cwd)], [2, 2, ['a', 'b']]);
  assert.equal(readFileSync(join(cwd, 'a/x.plain'), 'utf8'), TAGGED);
});

test('an empty file is said to be empty, and gives a valid empty corpus', () => {
  const { status, stdout, stderr } = convert('', 'ccl');
  assert.equal(status, 0);
  assert.match(stdout, /<chunkList>\n<\/chunkList>\n$/);
  assert.match(stderr, /has no sentences/);
});
