import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import { discardEdits, inWorkspace, run } from './support';

suite('side bar and walkthrough', () => {
  const corpus = () => inWorkspace('disamb-sample', 'sample.xces').fsPath;
  teardown(discardEdits);
  suiteTeardown(async () => {
    await run('workbench.view.explorer');
    rmSync(inWorkspace('disamb-sample').fsPath, { recursive: true, force: true });
  });

  test('a later step makes what the earlier ones would have, and no step replaces the corpus', async () => {
    await run('disamb.analyseSample');
    const analysed = readFileSync(corpus(), 'utf8');
    assert.match(analysed, /<orth>zegar<\/orth>/);
    writeFileSync(corpus(), `${analysed}<!-- mine -->\n`);
    await run('disamb.analyseSample');
    assert.match(readFileSync(corpus(), 'utf8'), /<!-- mine -->/);
  });

  test('picking a file in the side bar opens the annotation editor', async () => {
    const input = await until(async () => {
      for (const command of ['disamb.corpora.focus', 'list.focusFirst', 'list.select']) await run(command);
      const shown = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
      return shown instanceof vscode.TabInputCustom ? shown : undefined;
    });
    assert.equal(input.viewType, 'disamb.annotator');
  });
});
