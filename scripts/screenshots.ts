// `npm run screenshots [FOLDER]`: the pictures in docs/images, taken in real VS Code on examples/.
import { join } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import { packageVsix } from './build/vsix';
import { ROOT, runTask } from './support/task';
import { startWorkbench, type Workbench } from './vscode/workbench';

const FOLDER = process.argv[2] ?? join(ROOT, 'docs', 'images');

const VIEWPORT = { width: 900, height: 660 };
const TALL_VIEWPORT = { width: 1000, height: 1290 };
const TITLE_BAR_HEIGHT = 30;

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
  const { width, height } = page.viewportSize() ?? VIEWPORT;
  const clip = { x: 0, y: TITLE_BAR_HEIGHT, width, height: height - TITLE_BAR_HEIGHT };
  await page.screenshot({ path: join(FOLDER, `${name}.png`), clip });
}

function webviewIn(page: Page): FrameLocator {
  return page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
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
  const editor = webviewIn(page);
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
    if (step === 2) await workbench.pick('fast');
    else await page.keyboard.press('Enter');
  }
  await webviewIn(page).locator('.figures').waitFor();
  // The test driver that VS Code runs under turns toasts off.
  await workbench.runCommand('Notifications: Show Notifications');
  await page.locator('.notification-list-item', { hasText: 'Held-out accuracy' }).waitFor();
  await capture(page, 'training');
}

async function report(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.runCommand('Notifications: Clear All Notifications');
  await workbench.runCommand('View: Close All Editors');
  await page.setViewportSize(TALL_VIEWPORT);
  await workbench.runCommand('Disamb: Evaluate');
  await workbench.tick('training.conllu');
  await workbench.pick('Cross-validation…');
  await workbench.enter('The number of folds', '3');
  await workbench.pick('Pick taggers and a voter…');
  await workbench.tick('crf', 'hmm', 'memory', 'tree');
  await workbench.pick('total-precision');
  await workbench.pick('Keep all 4');
  await webviewIn(page).locator('.comparison').waitFor();
  await page.mouse.move(0, 0);
  await capture(page, 'report');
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
    await report(workbench);
  } finally {
    await workbench.stop();
  }
});
