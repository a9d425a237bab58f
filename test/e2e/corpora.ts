import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import {
  codesIn,
  discardEdits,
  hoverAt,
  inWorkspace,
  moveTo,
  openCorpus,
  run,
  undecidedIn,
  wordAtCursor,
} from './support';

const formsIn = (text: string) => [...text.matchAll(/<orth>(.*?)<\/orth>/g)].map(([, form]) => form);

function showText(name: string, text: string) {
  writeFileSync(inWorkspace(name).fsPath, text);
  return vscode.window.showTextDocument(inWorkspace(name));
}

suite('segmentation edits and reanalysis', () => {
  teardown(discardEdits);

  for (const [command, piece, expected] of [
    ['splitToken', 'rze<', /<orth>ku<[^]*<ns\/>\s*<tok>\s*<orth>rze</],
    ['mergeTokens', 'kurze', /<orth>kurze ziarna</],
    ['splitSentence', 'kurze', /<\/sentence>\s*<sentence>\s*<tok>\s*<orth>kurze</],
    ['mergeSentences', 'kurze', /<\/tok>\s*<tok>\s*<orth>Stare</],
    ['reanalyse', 'kurze', /<base>kur<\/base>/],
  ] as const) {
    test(`${command} is one undo step`, async () => {
      const editor = await openCorpus('ccl.xml');
      const before = editor.document.getText();
      assert.doesNotMatch(before, expected);
      moveTo(editor, piece);
      await run(`disamb.${command}`);
      assert.match(editor.document.getText(), expected);
      await run('undo');
      await until(() => editor.document.getText() === before);
    });
  }

  test('a split is a code action too', async () => {
    const editor = await openCorpus('ccl.xml');
    moveTo(editor, 'rze<');
    await run('editor.action.codeAction', { kind: 'refactor.rewrite.disamb.split-token', apply: 'first' });
    await until(() => formsIn(editor.document.getText()).includes('rze'));
  });

  test('a dictionary of the workspace gives readings', async () => {
    const settings = vscode.workspace.getConfiguration('disamb');
    writeFileSync(inWorkspace('own.tab').fsPath, 'ziarna\tziarnisko\tsubst:sg:gen:n\n');
    const { document } = await openCorpus('ccl.xml');
    await settings.update('dictionaries', ['own.tab']);
    await until(() => run('disamb.reanalyse').then(() => document.getText().includes('ziarnisko')));
    await settings.update('dictionaries', undefined);
  });
});

suite('new corpora', () => {
  // Untitled corpora stay open to the end, so that no test gets the name of one that is still closing.
  suiteTeardown(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await run('workbench.action.revertAndCloseActiveEditor');
    }
    await run('workbench.action.closeAllEditors');
  });

  test('Analyse Text makes an untitled corpus of the selection', async () => {
    const editor = await showText('titled.txt', 'Tytuł\nZrobiłbym to.');
    editor.selection = new vscode.Selection(1, 0, 2, 0);
    await run('disamb.analyseText', 'xces');
    const { document } = vscode.window.activeTextEditor!;
    assert.deepEqual([document.isUntitled, document.languageId], [true, 'disamb-xces']);
    assert.deepEqual(formsIn(document.getText()), ['Zrobił', 'by', 'm', 'to', '.']);
    await until(() => undecidedIn(document) === 5);
  });

  test('a TEI file is recognised, and a choice is stored twice', async () => {
    await showText('clocks.txt', 'Stare zegary stały.');
    await run('disamb.analyseText', 'tei');
    const made = vscode.window.activeTextEditor!.document.getText();
    assert.match(made, /<string>zegary</);
    writeFileSync(inWorkspace('tei.xml').fsPath, made);
    const editor = await openCorpus('tei.xml');
    const { document } = editor;
    assert.equal(document.languageId, 'disamb-tei');
    moveTo(editor, 'zegary');
    await run('disamb.acceptSuggestion');
    assert.deepEqual([document.isDirty, wordAtCursor(editor)], [true, 'stały']);
    const [, id, msd] = /fVal="#(.*?)"[^]*?<string>zegar:subst:(.*?)</.exec(document.getText())!;
    assert.ok(document.getText().includes(`value="${msd}" xml:id="${id}"`));
  });

  test('Split File writes parts that hold the same tokens', async () => {
    const path = inWorkspace('xces.xml').fsPath;
    const parts = await run<string[]>('disamb.splitFile', { path, folder: 'parts of it' });
    const formsOf = (file: string) => formsIn(readFileSync(file, 'utf8'));
    assert.deepEqual(parts.flatMap(formsOf), formsOf(path));
  });

  test('a file that was decoded wrongly is not edited', async () => {
    writeFileSync(
      inWorkspace('latin2.txt').fsPath,
      Buffer.from('Da\xb3\tspace\n\tda\xe6\tpraet:sg:m1:perf\n\n', 'latin1'),
    );
    const { document } = await openCorpus('latin2.txt');
    await run('disamb.tagDocument');
    assert.deepEqual([document.isDirty, codesIn(document)], [false, ['undecided']]);
  });
});

suite('DAG files', () => {
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const DAG = [
    ['0', '1', 'Miał', 'mieć', 'praet:sg:m1:imperf'],
    ['0', '2', 'Miałem', 'miał', 'subst:sg:inst:m3'],
    ['1', '2', 'em', 'być', 'aglt:sg:pri:imperf:wok'],
    ['2', '3', 'kota', 'kot', 'subst:sg:acc:m2'],
  ]
    .map((fields) => `${fields.join('\t')}\t\t\t0.000\t\t\t\n`)
    .join('');
  teardown(discardEdits);

  for (const [level, target, name] of [
    ['user', Global, 'graph.dag'],
    ['workspace', Workspace, 'graph.txt'],
  ] as const) {
    test(`${name} keeps its trailing tabs when the ${level} settings trim them`, async () => {
      const settings = vscode.workspace.getConfiguration('files');
      await settings.update('trimTrailingWhitespace', true, target);
      const [path, control] = [name, `${level}.txt`].map((file) => inWorkspace(file).fsPath);
      writeFileSync(control, 'a\t\nb\n');
      const other = await vscode.window.showTextDocument(vscode.Uri.file(control));
      await other.edit((builder) => builder.insert(new vscode.Position(1, 0), 'b'));
      await run('workbench.action.files.save');
      assert.equal(readFileSync(control, 'utf8'), 'a\nbb\n');

      writeFileSync(path, DAG);
      const editor = await openCorpus(name);
      assert.equal(editor.document.languageId, 'disamb-dag');
      assert.match((await hoverAt(editor.document, moveTo(editor, 'Miałem')))!.value, /subst:sg:inst:m3/);
      await run('disamb.tagDocument');
      await run('workbench.action.files.save');
      const saved = readFileSync(path, 'utf8');
      await settings.update('trimTrailingWhitespace', undefined, target);
      assert.match(saved, /kota.*1\.000\t\t\t\n/);
      assert.deepEqual(
        new Set(
          saved
            .split('\n')
            .filter(Boolean)
            .map((row) => row.split('\t').length),
        ),
        new Set([11]),
      );
    });
  }
});
