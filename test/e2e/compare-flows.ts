import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Workbench } from '../../scripts/vscode/workbench';
import { choicesIn } from '../lsp/annotator-support';
import { ANNA, annotation, PIOTR } from '../support/annotations';
import { annotatorIn } from '../support/annotator-page';

export function testCompare(current: () => Workbench) {
  test('two annotations are compared, and the arbiter settles a disagreement', async () => {
    const workbench = current();
    const { page, workspace } = workbench;
    const anna = annotation(ANNA, 'conllu');
    writeFileSync(join(workspace, 'anna.conllu'), anna);
    writeFileSync(join(workspace, 'anton.xml'), annotation(PIOTR));
    const webview = annotatorIn(workbench);

    await workbench.runCommand('Disamb: Compare Annotations');
    await workbench.tick('anna.conllu', 'anton.xml');
    await webview.locator('.figures').getByText('83.33%').waitFor();
    await webview.getByRole('button', { name: 'Adjudicate' }).click();
    await workbench.enter('Name the merged file', 'merged.conllu');

    await page.locator('.tab.active', { hasText: 'merged.conllu' }).waitFor();
    await webview.locator('.opinions', { hasText: 'anna kura subst:sg:dat:f' }).waitFor();
    const key = await webview.locator('.reading', { hasText: 'anton' }).locator('kbd').innerText();
    await page.keyboard.press(key);
    await webview.locator('.opinions', { hasText: 'anton has "Miałem"' }).waitFor();
    const unsaved = page.locator('.tab.dirty');
    await unsaved.waitFor();
    await page.keyboard.press('Control+s');
    await unsaved.waitFor({ state: 'detached' });
    const read = (name: string) => readFileSync(join(workspace, name), 'utf8');
    assert.deepEqual(choicesIn(read('merged.conllu')).slice(0, 2), [
      'dać praet:sg:m1:perf',
      'kura subst:sg:loc:f',
    ]);
    assert.equal(read('anna.conllu'), anna);

    await workbench.runCommand('Disamb: Compare Annotations with Git HEAD');
    await page
      .getByText(/is not in a git repository|needs git/)
      .first()
      .waitFor({ state: 'attached' });
  });
}
