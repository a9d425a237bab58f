import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Workbench } from '../../scripts/vscode/workbench';
import { annotatorIn, cursorIn } from '../support/annotator-page';

const SENTENCES = ['Brzdysk śpi .', 'Nikt nie mówił o Brzdysku .'];
const row = (form: string, index: number) => `${index + 1}\t${form}${'\t_'.repeat(8)}\n`;

export function testLearning(current: () => Workbench) {
  test('a corrected name is followed in its other forms, until the correction is undone', async () => {
    const workbench = current();
    const { page, workspace } = workbench;
    const text = SENTENCES.map((sentence) => `${sentence.split(' ').map(row).join('')}\n`).join('');
    writeFileSync(join(workspace, 'names.conllu'), text);
    await workbench.openFile('names.conllu');
    await page.locator('.statusbar-item', { hasText: 'decided' }).waitFor();
    await workbench.runCommand('Disamb: Open Annotation Editor');
    await cursorIn(workbench, 'Brzdysk').waitFor();
    const asAnimal = annotatorIn(workbench).locator('.token', { hasText: /Brzdysku.*Nhum/ });
    assert.equal(await asAnimal.count(), 0);

    await page.keyboard.type('+');
    await page.keyboard.type('Brzdysk\nsubst:sg:nom:m2\n');
    await asAnimal.waitFor();
    await page.keyboard.press('Control+s');
    await page.waitForTimeout(1000);
    assert.ok(
      readdirSync(join(workspace, '.disamb', 'lessons')).some((name) => name.startsWith('names.conllu')),
    );

    await page.keyboard.press('Control+z');
    await asAnimal.waitFor({ state: 'detached' });
  });
}
