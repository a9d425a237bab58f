import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { packageVsix } from '../../scripts/build/vsix';
import { startWorkbench } from '../../scripts/vscode/workbench';
import { ANNA, annotation, PIOTR } from '../support/annotations';
import { annotatorIn } from '../support/annotator-page';
import { folderWith } from '../support/cli';
import { gitIn } from '../support/git';

const SETTINGS = JSON.stringify({ 'disamb.model': 'elsewhere.model' });
const skip = process.platform !== 'linux' && 'code-server needs Linux';

test("git and the workspace's model wait until the workspace is trusted", { skip }, async (t) => {
  const workspace = folderWith({ 'a.xml': annotation(ANNA), '.vscode/settings.json': SETTINGS });
  const git = gitIn(workspace);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Annotate');
  writeFileSync(join(workspace, 'a.xml'), annotation(PIOTR));
  const workbench = await startWorkbench({ workspace, vsix: await packageVsix(), untrusted: true });
  t.after(workbench.stop);
  const { page } = workbench;
  const shown = (text: RegExp) => page.getByText(text).first().waitFor({ state: 'attached' });

  await workbench.openFile('a.xml');
  await page.locator('.statusbar-item', { hasText: 'decided' }).waitFor();
  await workbench.runCommand('Disamb: Compare Annotations with Git HEAD');
  await shown(/needs a trusted workspace/);
  await workbench.runCommand('Disamb: Select a Model');
  await workbench.pick('Automatic');
  await shown(/Restricted Mode ignores the model/);
  assert.equal(readFileSync(join(workbench.workspace, '.vscode/settings.json'), 'utf8'), SETTINGS);
  assert.equal(await page.getByText(/elsewhere\.model/).count(), 0);
  await workbench.runCommand('Notifications: Show Notifications');
  await page.getByRole('button', { name: 'Manage Workspace Trust' }).click();
  await page
    .getByRole('button', { name: /^Trust(,|$| Ctrl)/ })
    .first()
    .click();
  await shown(/elsewhere\.model does not exist/);
  await workbench.openFile('a.xml');
  await workbench.runCommand('Disamb: Compare Annotations with Git HEAD');
  await annotatorIn(workbench).locator('.figures').getByText('83.33%').waitFor();
});
