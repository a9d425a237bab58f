import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import { codesIn, discardEdits, inWorkspace } from './support';

suite('rules', () => {
  teardown(discardEdits);

  test('a .ccl file of rules gets their language and diagnostics', async () => {
    const uri = inWorkspace('mine.ccl');
    await vscode.workspace.fs.writeFile(uri, Buffer.from('tag_rules(rule("a", delete(equal(cas[0], abl))))'));
    try {
      const { document } = await vscode.window.showTextDocument(uri);
      await until(() => codesIn(document).includes('rule-syntax'));
      assert.equal(document.languageId, 'wccl');
    } finally {
      await vscode.workspace.fs.delete(uri);
    }
  });
});
