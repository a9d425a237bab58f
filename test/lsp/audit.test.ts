import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { CancellationTokenSource, DiagnosticSeverity, LSPErrorCodes } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { State } from '../../client/webview/annotator/state';
import { audit as auditFiles } from '../../server/src/api';
import type { AuditResult, ListedFinding } from '../../server/src/lsp/messages';
import { annotated } from '../support/audit-corpus';
import { rowsOf, treebank } from '../support/treebank';
import { choicesIn, cursorOf, fakeVsCode } from './annotator-support';
import type { Editor } from './editor';
import { connect, DIAGNOSTICS, temporaryFolder } from './support';

/** In a tagset that no model knows, so that only the counts decide: `b` ranks first, then `d`, `f` and `h`. */
const pairs = (first: string, second: string, usual: number) =>
  [...new Array<string>(usual).fill('x'), 'y'].map((tag) => `${first}/${first}/x ${second}/${second}/${tag}`);
const TEXT = annotated([...pairs('e', 'f', 3), ...pairs('a', 'b', 5), ...pairs('c', 'd', 4)]);
const OTHER = annotated(pairs('g', 'h', 2));

function workspaceFor(t: TestContext, onDisk = TEXT) {
  const folder = temporaryFolder(t);
  const file = join(folder, 'a.txt');
  writeFileSync(file, onDisk);
  writeFileSync(join(folder, 'b.txt'), OTHER);
  const [uri, rootUri] = [file, folder].map((path) => URI.file(path).toString());
  return {
    uri,
    params: { rootUri },
    audit: { id: 'one', files: [folder] },
    marks: join(folder, '.disamb', 'marks.jsonl'),
  };
}

function diagnosed(editor: Editor, count: number) {
  return editor.next(DIAGNOSTICS, ({ diagnostics }) => diagnostics.length === count);
}

const barOf = (state: State) =>
  `${state.audit?.finding?.rank} ${state.audit?.finding?.standing} ${cursorOf(state)}`;
const wrongIn = (text: string) => choicesIn(text).filter((choice) => choice.endsWith(' y'));

test('findings in unsaved text become diagnostics, which a quick fix or closing the audit removes', async (t) => {
  const { uri, params, audit } = workspaceFor(t, OTHER);
  const settings = { diagnostics: { 'inconsistent-choice': 'warning' } };
  const editor = await connect(t, { ...params, initializationOptions: { settings } });
  await editor.open(TEXT, uri);
  const shown = diagnosed(editor, 3);
  const result = await editor.connection.sendRequest<AuditResult>('disamb/audit', audit);
  assert.equal(result.listed, 4);
  const [{ range, code, severity }] = (await shown).diagnostics;
  assert.deepEqual(
    [code, severity, editor.document.getText(range)],
    ['inconsistent-choice', DiagnosticSeverity.Warning, 'y'],
  );

  const fix = (await editor.actions(range.start)).find(({ isPreferred }) => isPreferred)!;
  await Promise.all([diagnosed(editor, 2), editor.apply(fix.edit!)]);
  assert.deepEqual(wrongIn(editor.document.getText()), ['b y', 'd y']);
  await Promise.all([diagnosed(editor, 0), editor.connection.sendRequest('disamb/audit/close', {})]);
});

test('a mark silences a live diagnostic, outlasts a restart and other edits, and lapses with the choice', async (t) => {
  const text = annotated(['Dał/dać/praet:sg:m2:perf ././interp']);
  const { uri, params } = workspaceFor(t, text);
  const first = await connect(t, params);
  const [{ diagnostics }] = await Promise.all([diagnosed(first, 1), first.open(text, uri)]);
  const mark = { uri, version: 1, position: diagnostics[0].range.start };
  await Promise.all([diagnosed(first, 0), first.connection.sendRequest('disamb/audit/mark', mark)]);

  const second = await connect(t, params);
  await Promise.all([diagnosed(second, 0), second.open(annotated(['././interp']) + text, uri)]);
  const start = second.positionOf('m2');
  const edit = { range: { start, end: { ...start, character: start.character + 2 } }, newText: 'm3' };
  await Promise.all([diagnosed(second, 1), second.edit([edit])]);
});

test('keys walk the list: fix, mark, take back, choose, and on to another file', async (t) => {
  const { uri, params, audit, marks } = workspaceFor(t);
  const vscode = fakeVsCode(t, TEXT, { uri, params });
  const page = vscode.open();
  await vscode.request('disamb/audit', audit);
  vscode.replace('e\t', `${annotated(['z/z/x'])}e\t`);
  assert.equal(barOf(await page.type('}')), '1 open 10:b');
  assert.equal(barOf(await page.type('@', ';')), '3 open 4:f');
  assert.deepEqual(wrongIn(vscode.text), ['f y', 'd y']);
  assert.ok(existsSync(marks));
  assert.equal(barOf(await page.type('{')), '2 marked 15:d');
  assert.equal(barOf(await page.type(';')), '2 open 15:d');
  assert.ok(!existsSync(marks));
  assert.equal(barOf(await page.type('{')), '1 fixed 10:b');
  assert.equal(barOf(await page.type('Ctrl+z')), '1 open 10:b');

  // The second key was meant for the other file's finding, and must not take back the mark of the first.
  const { notices } = await page.type('Enter', '}', ';', ';');
  assert.match(notices.at(-1)!.text, /not applied: 1/);
  const list = await vscode.request<{ findings: ListedFinding[]; position: number }>(
    'disamb/audit/findings',
    {},
  );
  assert.deepEqual(
    [list.position, ...list.findings.map(({ standing }) => standing)],
    [4, 'open', 'open', 'marked', 'open'],
  );
  const again = await vscode.request<AuditResult>('disamb/audit', audit);
  assert.deepEqual([again.found, again.marked], [3, 1]);
});

test('a finding whose words have changed is passed over', async (t) => {
  const { uri, params, audit } = workspaceFor(t);
  const vscode = fakeVsCode(t, TEXT, { uri, params });
  const page = vscode.open();
  await vscode.request('disamb/audit', audit);
  while (vscode.text.includes('\na\t')) vscode.replace('\na\t', '\nq\t');
  assert.equal(barOf(await page.type('}')), '2 open 14:d');
});

test('an audit can be cancelled', async (t) => {
  const { params, audit } = workspaceFor(t);
  const editor = await connect(t, params);
  const cancellation = new CancellationTokenSource();
  const running = editor.connection.sendRequest('disamb/audit', audit, cancellation.token);
  cancellation.cancel();
  await assert.rejects(running, { code: LSPErrorCodes.RequestCancelled });
  assert.equal(await editor.connection.sendRequest('disamb/audit/findings', {}), null);
});

const alone = (...rows: string[]) => treebank(...rows.map((row) => [row]));

test('errors in UPOS and FEATS are ranked, fixed and marked', async (t) => {
  const right = 'okno okno NOUN subst:sg:nom:n:ncol Case=Nom|Gender=Neut|Number=Sing';
  const [unusual, contradicting] = [right.replace('NOUN', 'PROPN'), right.replace('Sing', 'Plur')];
  const text = alone(...Array<string>(12).fill(right), unusual, contradicting);
  const { uri, params, audit } = workspaceFor(t, text);
  const editor = await connect(t, params);
  await editor.open(text, uri);
  const ranked = async () =>
    (await auditFiles(audit.files))
      .filter(({ form }) => form === 'okno')
      .map(({ code, fix }) => `${code}: ${fix?.title}`);
  const first = 'inconsistent-columns: Change to Number=Sing';
  assert.deepEqual(await ranked(), [first, 'unusual-columns: Change to UPOS=NOUN']);

  await editor.connection.sendRequest('disamb/audit', audit);
  const [atUnusual, atContradicting] = [24, 26].map((line) => ({ line, character: 20 }));
  await editor.connection.sendRequest('disamb/audit/mark', { uri, version: 1, position: atUnusual });
  assert.deepEqual(await ranked(), [first]);
  await editor.connection.sendRequest('disamb/audit/mark', { uri, version: 1, position: atUnusual });
  for (const position of [atUnusual, atContradicting])
    await editor.apply((await editor.actions(position)).find(({ isPreferred }) => isPreferred)!.edit!);
  assert.deepEqual(new Set(rowsOf(editor.document.getText())), new Set([right]));
});

test('in the universal layer, it is XPOS that is checked', async (t) => {
  const rows = ['Nom', 'Acc', 'Gen'].flatMap((name) =>
    Array<string>(9).fill(`${name} a NOUN N Case=${name}`),
  );
  const { audit } = workspaceFor(t, alone(...rows, 'Nom a NOUN V Case=Nom'));
  const [{ code, sentence, fix }] = await auditFiles(audit.files);
  assert.deepEqual([code, sentence, fix?.title], ['inconsistent-columns', 28, 'Change to XPOS=N']);
});
