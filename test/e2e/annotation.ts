import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import {
  codesIn,
  discardEdits,
  hoverAt,
  moveTo,
  openCorpus,
  run,
  undecidedIn,
  wordAtCursor,
} from './support';

const TOKENS = 14;

suite('annotation', () => {
  let editor: vscode.TextEditor;
  let document: vscode.TextDocument;
  let original: string;
  const chosenTags = () =>
    [...document.getText().matchAll(/disamb="1".*<ctag>(.*)<\/ctag>/g)].map(([, tag]) => tag);
  const whole = () => new vscode.Range(0, 0, document.lineCount, 0);

  async function undoOnce() {
    await run('undo');
    await until(() => document.getText() === original);
  }

  setup(async () => {
    editor = await openCorpus('xces.xml');
    ({ document } = editor);
    original = document.getText();
    await until(() => undecidedIn(document) === TOKENS);
  });
  teardown(discardEdits);

  test("a hover's link chooses its reading, and no other command is trusted", async () => {
    const hover = (await hoverAt(document, moveTo(editor, 'kurze')))!;
    assert.deepEqual(hover.isTrusted, { enabledCommands: ['disamb.applyFix'] });
    const [, command, query] = /%.*subst:sg:dat:f.*\(command:([\w.]+)\?(\S+) /.exec(hover.value)!;
    await run(command, ...(JSON.parse(decodeURIComponent(query)) as unknown[]));
    assert.deepEqual(chosenTags(), ['subst:sg:dat:f']);
    await undoOnce();
  });

  test('the preferred quick fix chooses what the inlay hint suggests', async () => {
    const position = moveTo(editor, 'kurze');
    const hints = await run<vscode.InlayHint[]>('vscode.executeInlayHintProvider', document.uri, whole());
    assert.equal(hints.length, TOKENS);
    await run('editor.action.codeAction', { kind: 'quickfix', preferred: true, apply: 'first' });
    const tag = await until(() => chosenTags().at(0));
    assert.ok((hints.find((hint) => hint.position.line === position.line)!.label as string).includes(tag));
    await undoOnce();
  });

  test('Accept Suggestion decides a token and goes on, however fast it is pressed', async () => {
    moveTo(editor, 'Dał');
    await run('disamb.acceptSuggestion');
    assert.deepEqual([chosenTags().length, wordAtCursor(editor)], [1, 'kurze']);
    await undoOnce();

    moveTo(editor, 'Dał');
    await Promise.all([1, 2, 3].map(() => run('disamb.acceptSuggestion')));
    assert.deepEqual([chosenTags().length, wordAtCursor(editor)], [3, '.']);
    await run('undo');
    await until(() => chosenTags().length === 2);
  });

  test('Accept Sentence decides one sentence in one undo step', async () => {
    moveTo(editor, 'ziarna');
    await run('disamb.acceptSentence');
    assert.deepEqual([chosenTags().length, wordAtCursor(editor)], [4, 'Stare']);
    await undoOnce();
  });

  test('Accept All That Is Confident leaves the doubts, which Next and Previous Doubt visit', async () => {
    await run('disamb.acceptConfident');
    const left = TOKENS - chosenTags().length;
    assert.ok(left > 0 && left < TOKENS);
    await undoOnce();

    moveTo(editor, '<chunkList');
    await run('disamb.nextDoubt');
    const first = editor.selection.active;
    const hints = await run<vscode.InlayHint[]>('vscode.executeInlayHintProvider', document.uri, whole());
    assert.equal(hints.find(({ label }) => (label as string).endsWith('?'))!.position.line, first.line);
    await run('disamb.nextDoubt');
    await run('disamb.previousDoubt');
    assert.ok(editor.selection.active.isEqual(first));
  });

  test('a mistyped tag is reported, completed and fixed', async () => {
    const start = moveTo(editor, 'dat:f');
    await editor.edit((builder) => builder.replace(new vscode.Range(start, start.translate(0, 3)), 'dta'));
    await until(() => codesIn(document).includes('invalid-tag'));
    const { items } = await run<vscode.CompletionList>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      start,
    );
    assert.equal(items.length, 7);
    moveTo(editor, 'dta');
    await run('editor.action.codeAction', { kind: 'quickfix', preferred: true, apply: 'first' });
    await until(() => document.getText() === original);
  });

  test('lenses, the outline and semantic tokens describe the sentences', async () => {
    const lenses = await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri, 10);
    assert.equal(lenses[1].command?.title, 'Dał kurze ziarna.');
    await run(lenses[0].command!.command, ...lenses[0].command!.arguments!);
    assert.equal(chosenTags().length, 4);
    const [paragraph] = await run<vscode.DocumentSymbol[]>(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    );
    assert.deepEqual(
      paragraph.children.map(({ detail }) => detail),
      ['', '5 to decide'],
    );
    const { data } = await run<vscode.SemanticTokens>(
      'vscode.provideDocumentRangeSemanticTokens',
      document.uri,
      whole(),
    );
    assert.equal(data.filter((type, index) => index % 5 === 3 && type === 0).length, 4);
  });
});
