// `npm run screenshots [FOLDER]`: the pictures in docs/images, taken in real VS Code on examples/.
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { packageVsix } from './build/vsix';
import { ROOT, runTask } from './support/task';
import { startWorkbench, type Workbench } from './vscode/workbench';

const FOLDER = process.argv[2] ?? join(ROOT, 'docs', 'images');

const VIEWPORT = { width: 900, height: 660 };
const BELOW_TITLE_BAR = { x: 0, y: 30, width: VIEWPORT.width, height: VIEWPORT.height - 30 };

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Default Dark Modern',
};

async function capture(page: Page, name: string): Promise<void> {
  // Widgets fade in, and colours arrive a moment after the text.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(FOLDER, `${name}.png`), clip: BELOW_TITLE_BAR });
}

async function goToForm({ page }: Workbench, form: string): Promise<void> {
  await page.keyboard.press('Control+f');
  await page.keyboard.insertText(`${form}</orth>`);
  await page.locator('.find-widget .matchesCount', { hasText: /^1 of/ }).waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowLeft');
}

async function annotating(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.openFile('farm.xml');
  await page.locator('.statusbar-item', { hasText: 'decided' }).waitFor();
  await goToForm(workbench, 'śniadaniu');
  await page.locator('.codelens-decoration', { hasText: 'Po śniadaniu' }).waitFor();

  await workbench.runCommand('Show or Focus Hover');
  await page.locator('.monaco-hover table').waitFor();
  await capture(page, 'hover');
  await page.keyboard.press('Escape');

  await page.keyboard.press('Control+.');
  await page.locator('.action-widget').first().waitFor();
  await capture(page, 'quick-fixes');
  await page.keyboard.press('Escape');
}

async function annotationEditor(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.openFile('farm.xml');
  await workbench.runCommand('Disamb: Open Annotation Editor');
  const editor = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  await editor
    .locator('.token', { hasText: /^kurze/ })
    .first()
    .click();
  await editor.getByRole('listbox', { name: 'Readings of kurze' }).waitFor();
  await page.mouse.move(0, 0);
  await capture(page, 'annotator');
  await workbench.runCommand('View: Close All Editors');
}

async function training(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const picker = page.locator('.quick-input-widget');
  await workbench.openFile('training.conllu');
  await page.locator('.codelens-decoration', { hasText: 'Miasteczko leży' }).waitFor();
  await workbench.runCommand('Disamb: Train a Model');
  await picker.getByText('Other files').waitFor();
  for (const step of [1, 2, 3]) {
    await picker.getByText(`(${step}/3)`).waitFor();
    await page.keyboard.press('Enter');
  }
  await page.locator('.statusbar-item', { hasText: 'default' }).waitFor();
  // The test driver that VS Code runs under turns toasts off.
  await workbench.runCommand('Notifications: Show Notifications');
  await page.locator('.notification-list-item', { hasText: 'Held-out accuracy' }).waitFor();
  await capture(page, 'training');
}

runTask(async () => {
  const workbench = await startWorkbench({
    workspace: join(ROOT, 'examples'),
    vsix: await packageVsix(),
    settings: SETTINGS,
    viewport: VIEWPORT,
  });
  try {
    await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
    await annotating(workbench);
    await annotationEditor(workbench);
    await training(workbench);
  } finally {
    await workbench.stop();
  }
});
