import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LSPErrorCodes, Range, type CodeAction, type CodeLens, type InlayHint } from 'vscode-languageserver';
import type { Model } from '../../server/src/model/model';
import { choosing, plain, tableModel, UNDECIDED } from '../unit/ide/support';
import { connect, DIAGNOSTICS } from './support';

const KURA = choosing(UNDECIDED, 'subst:sg:dat:f');
const RESOLVING = {
  capabilities: {
    textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } },
    workspace: { workspaceEdit: { documentChanges: true } },
  },
  initializationOptions: { hoverLinks: true },
};
const newSentence = { range: Range.create(0, 0, 0, 0), newText: UNDECIDED };

test('an editor with no capabilities gets diagnostics, and a fix with its edit inside', async (t) => {
  const editor = await connect(t);
  const [first] = await Promise.all([editor.next(DIAGNOSTICS), editor.open(UNDECIDED)]);
  assert.deepEqual(
    first.diagnostics.map(({ code, severity }) => [code, severity]),
    Array(4).fill(['undecided', 4]),
  );

  const [action] = await editor.actions(editor.positionOf('kurze'));
  assert.equal(action.isPreferred, true);
  const [second] = await Promise.all([editor.next(DIAGNOSTICS), editor.apply(action.edit!)]);
  assert.equal(editor.document.getText(), KURA);
  assert.deepEqual([second.version, second.diagnostics.length], [2, 3]);
  assert.doesNotMatch((await editor.hover(editor.positionOf('ziarna')))!, /command:/);

  const closing = editor.connection.sendNotification('textDocument/didClose', {
    textDocument: { uri: editor.document.uri },
  });
  assert.deepEqual((await Promise.all([editor.next(DIAGNOSTICS), closing]))[0].diagnostics, []);
});

test('requests that come before the model has loaded wait for it', async (t) => {
  let loaded!: (model: Model) => void;
  const loading = new Promise<Model>((resolve) => (loaded = resolve));
  const editor = await connect(t, {}, () => loading);
  await editor.open(UNDECIDED);
  const hover = editor.hover(editor.positionOf('kurze'));
  const hints = editor.ask<InlayHint[]>('textDocument/inlayHint', { range: Range.create(0, 0, 99, 0) });
  assert.equal((await editor.ask<unknown[]>('textDocument/foldingRange')).length, 1);
  loaded(tableModel());
  assert.match((await hover)!, /87\.2%/);
  assert.equal((await hints).length, 4);
});

test('a resolved action has a versioned edit, and a stale one is refused', async (t) => {
  const editor = await connect(t, RESOLVING);
  await editor.open(UNDECIDED);
  const [action] = await editor.actions(editor.positionOf('kurze'));
  const resolve = () => editor.connection.sendRequest<CodeAction>('codeAction/resolve', action);
  const { edit } = await resolve();
  assert.deepEqual((edit!.documentChanges![0] as { textDocument: unknown }).textDocument, {
    uri: editor.document.uri,
    version: 1,
  });
  await editor.apply(edit!);
  assert.equal(editor.document.getText(), KURA);
  await assert.rejects(resolve(), { code: LSPErrorCodes.ContentModified });
});

test("a hover's link chooses its reading, but not once the text has moved", async (t) => {
  const editor = await connect(t, RESOLVING);
  await editor.open(UNDECIDED);
  const linkAt = async (piece: string) => {
    const [, command, query] = /\(command:([\w.]+)\?(\S+) /.exec(
      (await editor.hover(editor.positionOf(piece)))!,
    )!;
    const args: unknown = JSON.parse(decodeURIComponent(query));
    return () => editor.connection.sendRequest('workspace/executeCommand', { command, arguments: args });
  };
  await (
    await linkAt('kurze')
  )();
  assert.equal(editor.document.getText(), KURA);

  const follow = await linkAt('ziarna');
  await editor.edit([newSentence]);
  const [warning] = await Promise.all([editor.next('window/showMessage'), follow()]);
  assert.match(warning.message, /text has changed/);
  assert.equal(editor.document.getText(), UNDECIDED + KURA);
});

test('in a large file, a bulk fix is a command, and lenses are resolved on demand', async (t) => {
  const editor = await connect(t);
  await editor.open(UNDECIDED.repeat(300));
  const lenses = await editor.ask<CodeLens[]>('textDocument/codeLens');
  const lens = await editor.connection.sendRequest<CodeLens>('codeLens/resolve', lenses.at(-1));
  assert.equal(lens.command?.title, 'Dał kurze ziarna.');

  const [{ command }] = await editor.actions({ line: 0, character: 0 }, ['source.disamb.tag-document']);
  const done = editor.next('disamb/status', ({ version }) => version === 2);
  await editor.connection.sendRequest('workspace/executeCommand', command);
  assert.equal(
    editor.document.getText(),
    choosing(KURA, 'praet:sg:m1:perf', 'subst:sg:gen:n', 'interp').repeat(300),
  );
  assert.equal((await done).undecided, 0);
});

test('a limited set of diagnostics follows the part of the file in view', async (t) => {
  const editor = await connect(t, { initializationOptions: { maxDiagnostics: 20 } });
  await Promise.all([
    editor.next('disamb/status', ({ complete }) => complete),
    editor.open(UNDECIDED.repeat(100)),
  ]);
  const [{ diagnostics }] = await Promise.all([
    editor.next(DIAGNOSTICS),
    editor.ask('textDocument/inlayHint', { range: Range.create(900, 0, 940, 0) }),
  ]);
  assert.equal(diagnostics.length, 20);
  assert.ok(diagnostics.every(({ range }) => Math.abs(range.start.line - 920) < 40));
});

test('other files are left alone, until a corpus is pasted in', async (t) => {
  const editor = await connect(t);
  await editor.open('<project><tok>x</tok></project>', 'file:///pom.xml', 'xml');
  assert.equal(await editor.hover({ line: 0, character: 12 }), undefined);
  assert.equal(await editor.actions({ line: 0, character: 12 }), null);
  assert.equal(editor.received.size, 0);
  const [published] = await Promise.all([
    editor.next(DIAGNOSTICS),
    editor.edit([{ range: Range.create(0, 0, 1, 0), newText: UNDECIDED }]),
  ]);
  assert.equal(published.diagnostics.length, 4);
});

test('settings take effect at once, and a mistyped one costs no other', async (t) => {
  const editor = await connect(t);
  const [before] = await Promise.all([editor.next('disamb/status'), editor.open(UNDECIDED)]);
  const disamb = { model: 7, precision: 0.8, diagnostics: { undecided: 'warning', syntax: 'loud' } };
  const [{ diagnostics }, after] = await Promise.all([
    editor.next(DIAGNOSTICS),
    editor.next('disamb/status'),
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: { disamb } }),
  ]);
  assert.deepEqual([before.doubts, after.doubts, diagnostics[0].severity], [1, 0, 2]);
});

test('a file that was decoded wrongly gets a warning before it is saved', async (t) => {
  const editor = await connect(t);
  const [{ message }] = await Promise.all([
    editor.next('window/showMessage'),
    editor.open(plain('A | space\nDa\ufffd | space')),
  ]);
  assert.match(message, /^a\.txt: Line 2 .* reopen it with that encoding/);
});
