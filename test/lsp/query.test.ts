import assert from 'node:assert/strict';
import { chmodSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { BulkChange, FileEdits, QueryRequests, SearchSummary } from '../../server/src/lsp/messages';
import { fixture, folderWith } from '../support/cli';
import { rowsOf, treebank } from '../support/treebank';
import { fileOf } from '../unit/query/support';
import { connect } from './support';

const HOME = ['Żółć żółć,subst:sg:nom:f*', 'do do,prep:gen*', 'domu dom,subst:sg:loc:m3*'];
const PLAIN = fileOf('plain', HOME);
const WRONG_CASE = '[pos=prep & case=gen] @[base="dom" & case!=gen]';
const GENITIVE: BulkChange = { kind: 'value', attribute: 'case', value: 'gen' };

const edited = (text: string, { edits }: FileEdits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), [...edits]);

async function workspaceWith(t: TestContext, files: Record<string, string | Uint8Array>) {
  const folder = folderWith(files);
  const editor = await connect(t, { rootUri: URI.file(folder).toString() });
  const ask = <Name extends 'hits' | 'frequencies' | 'export' | 'preview' | 'edits' | 'search'>(
    name: Name,
    params: object,
  ) =>
    editor.connection.sendRequest<QueryRequests[`disamb/query/${Name}`]['result']>(`disamb/query/${name}`, {
      id: 'one',
      ...params,
    });
  const search = (pattern: string) => ask('search', { pattern }) as Promise<SearchSummary>;
  /** By file, the obstacle to its last hit. */
  async function preview(pattern: string, change: BulkChange) {
    await search(pattern);
    const { changeable } = await ask('preview', { change });
    const hits = await ask('hits', { from: 0, count: 1000 });
    const obstacles = Object.fromEntries(
      hits.flatMap(({ file, change }) =>
        change && 'obstacle' in change ? [[basename(file), change.obstacle]] : [],
      ),
    );
    return { changeable, obstacles };
  }
  const path = (name: string) => join(folder, name);
  const open = (name: string, text: string) => editor.open(text, URI.file(path(name)).toString());
  return { editor, ask, search, preview, path, open };
}

test('a search follows the disk and the editors, and reads each file once', async (t) => {
  const { search, ask, path, open } = await workspaceWith(t, {
    'a.txt': PLAIN,
    'b.conllu': fileOf('conllu', HOME, HOME),
    'notes.txt': 'do domu',
    'empty.txt': '',
    'cut.txt.gz': gzipSync(PLAIN.repeat(30_000)).subarray(0, -20),
  });
  symlinkSync(path('a.txt'), path('link.txt'));
  const { hits, files, tokens, warnings } = await search(WRONG_CASE);
  assert.deepEqual([hits, files, tokens], [3, 2, 9]);
  assert.match(warnings.join(), /cut\.txt\.gz/);
  writeFileSync(path('b.conllu'), fileOf('conllu', HOME));
  assert.equal((await search(WRONG_CASE)).hits, 2);
  await open('a.txt', PLAIN.repeat(5));
  assert.equal((await search(WRONG_CASE)).hits, 6);
  assert.deepEqual(await ask('frequencies', { by: 'case', from: 0, count: 9 }), {
    total: 1,
    rows: [{ value: 'loc', count: 6 }],
  });
  await ask('export', { output: path('out.csv'), by: 'lemma' });
  assert.equal(readFileSync(path('out.csv'), 'utf8'), '\uFEFF"lemma","count"\r\n"dom",6\r\n');
  await assert.rejects(ask('export', { output: path('a.txt') }), /must end in \.csv/);
});

test('a runaway expression can be cancelled, and the results before it are kept', async (t) => {
  const { editor, search, ask } = await workspaceWith(t, {
    'a.txt': fileOf('plain', [`${'a'.repeat(60)}! a,xxx*`]),
  });
  await search('[]');
  const source = new CancellationTokenSource();
  const runaway = editor.connection.sendRequest(
    'disamb/query/search',
    { id: 'two', pattern: '"(a+)+"' },
    source.token,
  );
  setTimeout(() => source.cancel(), 100);
  await assert.rejects(runaway, { code: LSPErrorCodes.RequestCancelled });
  assert.equal((await ask('hits', { from: 0, count: 9 })).length, 1);
});

test('the edits are the least, in each format and however the file is saved', async (t) => {
  const texts = Object.fromEntries(
    ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag'].map((format) => [
      `${format}.txt`,
      fileOf(format, HOME, HOME),
    ]),
  );
  texts['crlf.txt'] = texts['xces.txt'].replaceAll('\n', '\r\n');
  const marked = { 'bom.txt': `\uFEFF${PLAIN}`, 'utf16.txt': Buffer.from(`\uFEFF${PLAIN}`, 'utf16le') };
  const { preview, ask } = await workspaceWith(t, { ...texts, ...marked });
  const { changeable, obstacles } = await preview(WRONG_CASE, GENITIVE);
  assert.deepEqual(obstacles, {});
  const files = await ask('edits', { hits: changeable });
  assert.equal(files.length, 9);
  for (const file of files) {
    const text = texts[basename(file.file)] ?? PLAIN;
    assert.equal(edited(text, file), text.replaceAll('sg:loc', 'sg:gen'), file.file);
  }
  const [one, ...others] = await ask('edits', { hits: [changeable[2]] });
  assert.deepEqual(others, []);
  assert.equal(edited(texts['ccl.txt'], one), texts['ccl.txt'].replace(/(.*sg:)loc/s, '$1gen'));
});

test('a change goes to the marked token, and never to a part of a marked word', async (t) => {
  const text = fileOf(
    'plain',
    ['z z,prep:inst:nwok*', 'miałem miał,subst:sg:loc:m3*'],
    ['miał miał,subst:sg:nom:m3*', '+em być,aglt:sg:pri:imperf:wok*', 'dom dom,subst:sg:acc:m3*'],
  );
  const { preview, ask } = await workspaceWith(t, { 'a.txt': text });
  for (const [pattern, tag] of [
    ['@miałem', 'subst:sg:loc'],
    ['miałem', 'subst:sg:loc'],
    ['<s> miałem @[]', 'subst:sg:acc'],
    ['@[number=$1] ^ [number=$1 & space=0]', 'subst:sg:nom'],
  ] as const) {
    assert.deepEqual((await preview(pattern, GENITIVE)).changeable, [0], pattern);
    const [file] = await ask('edits', { hits: [0, 1] });
    assert.equal(edited(text, file), text.replace(tag, 'subst:sg:gen'), pattern);
  }
});

test('every token of the sample files takes a change, or says why not', async (t) => {
  const names = [
    'analysed.xml',
    'concraft.dag',
    'joined.ccl.xml',
    'liner2.tei.xml',
    'manual.tei.xml',
    'pantera.tei.xml',
    'poleval.dag',
    'shared.xml',
    'tagged.plain',
  ];
  const { preview, ask, search, path } = await workspaceWith(
    t,
    Object.fromEntries(names.map((name) => [name, fixture(name)])),
  );
  const { changeable } = await preview('[]', { kind: 'reading', tag: 'adja', lemma: 'ż<&' });
  const files = await ask('edits', { hits: changeable });
  assert.equal(files.length, names.length);
  for (const file of files)
    writeFileSync(file.file, edited(readFileSync(path(basename(file.file)), 'utf8'), file));
  const { hits, warnings } = await search('[base=="ż<&" & tag==adja]');
  assert.deepEqual([hits, warnings], [changeable.length, []]);
});

test('a file that an editor could damage is left alone', async (t) => {
  const latin = iconv.encode(PLAIN, 'ISO-8859-2');
  const { preview, path, open } = await workspaceWith(t, {
    'latin.txt': latin,
    'garbled.txt': latin,
    'unmarked.txt': Buffer.from(PLAIN, 'utf16le'),
    'mixed.txt': PLAIN.replace('\n', '\r\n'),
    'packed.gz': gzipSync(PLAIN),
    'locked.txt': PLAIN,
    'broken.xml': fileOf('xces', HOME).replace('</orth>', ''),
  });
  chmodSync(path('locked.txt'), 0o444);
  await open('garbled.txt', latin.toString('utf8'));
  const { changeable, obstacles } = await preview(WRONG_CASE, GENITIVE);
  assert.deepEqual(changeable, []);
  const expected = {
    'latin.txt': /ISO-8859-2, which the editor may misread/,
    'garbled.txt': /could not be decoded/,
    'unmarked.txt': /UTF-16LE/,
    'mixed.txt': /mixes line endings/,
    'packed.gz': /compressed/,
    'locked.txt': /read-only/,
    'broken.xml': /sentence is broken/,
  };
  for (const [name, reason] of Object.entries(expected)) assert.match(obstacles[name], reason);

  await open('latin.txt', PLAIN);
  assert.equal((await preview(WRONG_CASE, { kind: 'lemma', lemma: 'żółw' })).changeable.length, 1);
  assert.match(
    (await preview(WRONG_CASE, { kind: 'lemma', lemma: 'дом' })).obstacles['latin.txt'],
    /has no "д"/,
  );
});

test('a change is refused once a file differs from its preview, but not for being opened or saved', async (t) => {
  const { editor, preview, ask, path, open } = await workspaceWith(t, { 'a.txt': PLAIN, 'b.txt': PLAIN });
  const edits = () => ask('edits', { hits: [0, 1] });
  await preview(WRONG_CASE, GENITIVE);
  await open('a.txt', PLAIN);
  writeFileSync(path('a.txt'), PLAIN);
  assert.equal((await edits()).length, 2);
  for (const name of ['a.txt', 'b.txt']) {
    writeFileSync(path(name), PLAIN.replace('nom', 'acc'));
    await assert.rejects(edits(), new RegExp(`${name} has changed since the preview`));
    writeFileSync(path(name), PLAIN);
  }
  const start = { line: 0, character: 0 };
  await editor.edit([{ range: { start, end: start }, newText: 'x' }]);
  await assert.rejects(edits(), /a.txt has changed since the preview/);
});

test('a bulk change keeps the columns in step, in either layer', async (t) => {
  const locative = 'domu dom NOUN subst:sg:loc:m3 Animacy=Inan|Case=Loc|Gender=Masc|Number=Sing|Typo=Yes';
  const genitive = locative.replace('loc', 'gen').replace('Loc', 'Gen');
  const text = treebank([locative], [genitive], [genitive]);
  const { preview, ask } = await workspaceWith(t, { 'a.conllu': text });
  const changes: [string, BulkChange][] = [
    ['[case=loc]', GENITIVE],
    ['[upos=NOUN & Case=Loc]', { kind: 'value', attribute: 'Case', value: 'Gen' }],
  ];
  for (const [pattern, change] of changes) {
    const [file] = await ask('edits', { hits: (await preview(pattern, change)).changeable });
    assert.deepEqual(rowsOf(edited(text, file)), [genitive, genitive, genitive], pattern);
  }
});
