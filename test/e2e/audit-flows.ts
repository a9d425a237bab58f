// An audit from the palette to the saved files. It shares the window of annotator.test.ts.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { until } from '../../scripts/support/deadline';
import type { Workbench } from '../../scripts/vscode/workbench';
import { choicesIn } from '../lsp/annotator-support';
import { annotatorIn, cursorIn } from '../support/annotator-page';
import { annotated, RIGHT, seeing, WRONG } from '../support/audit-corpus';

export function testAudit(current: () => Workbench) {
  test('an audit leads through two files, where one key fixes and another marks as correct', async () => {
    const workbench = current();
    const { page, workspace } = workbench;
    const read = (...names: string[]) => readFileSync(join(workspace, ...names), 'utf8');
    const bar = (text: string) =>
      annotatorIn(workbench).locator('.annotator:focus .audit', { hasText: text }).waitFor();
    // An invalid tag ranks first, whatever the model thinks.
    writeFileSync(join(workspace, 'audit-1.xml'), annotated([RIGHT, seeing('subst:sg:akk:f')], 'xces'));
    writeFileSync(join(workspace, 'audit-2.xml'), annotated([RIGHT, RIGHT, WRONG], 'xces'));
    await workbench.runCommand('Disamb: Audit Corpus');
    await workbench.pick('Pick files…');
    await workbench.tick('audit-1.xml', 'audit-2.xml');
    await workbench.pick('The model in use');
    await bar('Finding 1 of');
    await page.keyboard.type('@');
    await page.locator('.tab.active', { hasText: 'audit-2.xml' }).waitFor();
    await bar('Finding 2 of');
    await cursorIn(workbench, 'domu').waitFor();

    await page.keyboard.type(';%');
    const row = page.locator('.quick-input-widget .monaco-list-row', { hasText: 'Changed' });
    await page.locator('.quick-input-widget .monaco-list-row', { hasText: 'Marked as correct' }).waitFor();
    assert.match(read('.disamb', 'marks.jsonl'), /"form":"domu"/);
    await row.click();
    await page.locator('.tab.active', { hasText: 'audit-1.xml' }).waitFor();
    await bar('Changed');
    await page.keyboard.press('Control+s');
    await until(() => read('audit-1.xml').includes('subst:sg:acc:f'));
    assert.ok(choicesIn(read('audit-1.xml')).includes('noc subst:sg:acc:f'));

    await annotatorIn(workbench).getByRole('button', { name: 'Close the audit' }).click();
    await annotatorIn(workbench).locator('.audit').waitFor({ state: 'detached' });
  });
}
