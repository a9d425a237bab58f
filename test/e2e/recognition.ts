import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import { codesIn, discardEdits, inWorkspace, openCorpus, run } from './support';

suite('recognition', () => {
  teardown(discardEdits);

  test('other XML and text files are left alone, and do not start the server', async () => {
    const documents = await Promise.all(
      ['project.xml', 'notes.txt'].map((name) => vscode.workspace.openTextDocument(inWorkspace(name))),
    );
    await vscode.window.showTextDocument(documents[0]);
    await until(() => vscode.extensions.getExtension('disamb.disamb')?.isActive);
    // The server registers this command when it starts.
    assert.ok(!(await vscode.commands.getCommands()).includes('disamb.applyFix'));
    await openCorpus('xces.xml');
    assert.deepEqual(
      documents.map((document) => [document.languageId, codesIn(document)]),
      [
        ['xml', []],
        ['plaintext', []],
      ],
    );
  });

  for (const [name, language] of [
    ['xces.xml', 'disamb-xces'],
    ['ccl.xml', 'disamb-ccl'],
    ['plain.txt', 'disamb-plain'],
    ['words.conllu', 'disamb-conllu'],
  ]) {
    test(`${name} opens as ${language}, and is tagged in one undo step`, async () => {
      const { document } = await openCorpus(name);
      const before = document.getText();
      assert.equal(document.languageId, language);
      await run('disamb.tagDocument');
      assert.match(document.getText(), /subst:sg:/);
      await until(() => !codesIn(document).includes('undecided'));
      await run('undo');
      await until(() => document.getText() === before);
    });
  }
});
