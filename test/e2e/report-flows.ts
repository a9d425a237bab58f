// Training and evaluating from the palette. They share the window of annotator.test.ts, as another takes long to start.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/support/task';
import type { Workbench } from '../../scripts/vscode/workbench';

export function writeGold(workspace: string) {
  const example = join(ROOT, 'examples', 'training.conllu');
  copyFileSync(example, join(workspace, 'gold.conllu'));
  writeFileSync(join(workspace, 'packed.conllu.gz'), gzipSync(readFileSync(example)));
}

/** Webviews lie in the page in the order in which they were opened. */
function webviewIn({ page }: Workbench, index: number) {
  return page.locator('iframe.webview.ready:visible').nth(index).contentFrame().frameLocator('#active-frame');
}

export function testReports(current: () => Workbench) {
  test('training asks for members and a voter, and ends in a report that can be saved', async () => {
    const workbench = current();
    const { page, workspace } = workbench;
    await workbench.runCommand('Disamb: Train a Model');
    await workbench.tick('packed.conllu.gz');
    await workbench.pick('Pick taggers and a voter…');
    await workbench.tick('hmm', 'memory', 'tree');
    await workbench.pick('tag-pair');
    await workbench.pick('Keep the best 2');
    // The test driver turns toasts off, so this records what a screen reader would be told.
    await page.evaluate(`new MutationObserver(() => {
      for (const item of document.querySelectorAll('.monaco-alert'))
        if (/^Info: Training a model:/.test(item.textContent)) globalThis.shownProgress = item.textContent;
    }).observe(document.body, { childList: true, subtree: true })`);
    await workbench.enter('Name the model', 'vote');
    const report = webviewIn(workbench, 0);
    await report.locator('.comparison tr', { hasText: 'tag-pair in use' }).waitFor();
    assert.equal(await report.locator('.complementarity tbody tr').count(), 2);
    assert.ok(existsSync(join(workspace, '.disamb', 'vote.model')));
    assert.match(String(await page.evaluate('globalThis.shownProgress')), /Training a model: .+ \(\d+%\)/);

    await report.locator('.confusion button').first().click();
    await report.locator('#tokens li').first().click();
    await page.getByText('packed.conllu.gz is compressed').first().waitFor({ state: 'attached' });

    await report.getByRole('button', { name: 'Save as HTML' }).click();
    // The dialog fills in its own name once it has listed the folder.
    await page.locator('.quick-input-widget .monaco-list-row', { hasText: '.disamb' }).waitFor();
    await page.keyboard.press('Enter');
    await page.locator('.statusbar-item', { hasText: 'Saved report.html' }).waitFor();
    const saved = readFileSync(join(workspace, 'report.html'), 'utf8');
    assert.match(saved, /Members and voters/);
    assert.ok(!saved.includes(workspace));
  });

  test('a confusion cell lists its tokens, which open as text or in the annotation editor', async () => {
    const workbench = current();
    const { page } = workbench;
    await workbench.runCommand('Disamb: Evaluate');
    await workbench.tick('gold.conllu');
    await workbench.pick('The model in use');
    const report = webviewIn(workbench, 0);
    const tokens = report.locator('#tokens li');
    await report.locator('.confusion button').first().press('Enter');
    const form = await tokens.first().locator('mark').innerText();
    await page.keyboard.press('Enter');
    await page.locator('.editor-group-container').nth(1).locator('.monaco-editor.focused').waitFor();
    await page.locator('.statusbar-item', { hasText: `(${form.length} selected)` }).waitFor();

    await workbench.runCommand('Disamb: Open Annotation Editor');
    const cursor = webviewIn(workbench, 1).locator('.token[aria-current=true] .form');
    await cursor.getByText(form, { exact: true }).waitFor();
    await report.getByRole('button', { name: 'Close' }).click();
    await report.getByRole('button', { name: 'Case: acc taken for nom' }).click();
    const other = await tokens.last().locator('mark').innerText();
    assert.notEqual(other, form);
    await tokens.last().click();
    await cursor.getByText(other, { exact: true }).waitFor();
  });
}
