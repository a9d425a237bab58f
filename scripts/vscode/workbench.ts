// Real VS Code (code-server in headless Chromium) as a Playwright page, for screenshots and keystrokes.
// It installs what it needs, and is cut off from the network where that is possible. After a build:
//
//   runTask(async () => {
//     const workbench = await startWorkbench({ workspace: 'examples', vsix: await packageVsix() });
//     await workbench.openFile('sample.xml');
//     await workbench.runCommand('Show or Focus Hover');
//     await workbench.page.screenshot({ path: 'hover.png' });
//     await workbench.stop();
//   });
//
// runTask is in ../support/task.ts and packageVsix in ../build/vsix.ts. Run with `node --import tsx FILE`.
import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { chromium, type Page, type ViewportSize } from 'playwright-core';
import { withDeadline } from '../support/deadline';
import { findProgram, requirePrograms } from '../support/programs';
import { startCodeServer } from './code-server';
import { canIsolate, launcherBeside } from './isolation';
import { copyWorkspace, type Settings } from './profile';

export interface WorkbenchOptions {
  /** The folder to open. VS Code gets a copy. */
  workspace: string;
  /** An extension to install in the clean profile. */
  vsix?: string;
  /** User settings, such as `workbench.colorTheme`. */
  settings?: Settings;
  /** Whether to open the folder in Restricted Mode. */
  untrusted?: boolean;
  viewport?: ViewportSize;
  deviceScaleFactor?: number;
  /** Paths for VS Code to start with: `extensionDevelopmentPath`, `extensionTestsPath`, `openFile`. */
  paths?: Record<string, string>;
  /** Called before VS Code loads. */
  preparePage?(page: Page): Promise<void>;
}

export interface Workbench {
  page: Page;
  /** The copy that is open, where saved files can be read. */
  workspace: string;
  /** Of VS Code's server, from which its extension hosts and language servers descend. */
  pid: number;
  /** Opens a file of the workspace by its name, as Ctrl+P does. */
  openFile(name: string): Promise<void>;
  /** Runs a command by its title in the palette. */
  runCommand(title: string): Promise<void>;
  /** These answer a command's question: with one item, with several, or with text once the prompt shows. */
  pick(label: string): Promise<void>;
  tick(...labels: string[]): Promise<void>;
  enter(prompt: string, text: string): Promise<void>;
  stop(): Promise<void>;
}

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const PATIENCE_MS = 60_000;

async function findChromium(): Promise<string> {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = process.env.DISAMB_CHROMIUM || names.map(findProgram).find(Boolean);
  if (found) return found;
  await requirePrograms({ chromium: 'chromium' });
  return findChromium();
}

function addressOf(origin: string, folder: string, paths: Record<string, string>): string {
  const remote = `vscode-remote://${new URL(origin).host}`;
  const payload = Object.entries(paths).map(([key, path]) => [key, remote + pathToFileURL(path).pathname]);
  return `${origin}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`;
}

/** An editor that takes the keyboard as it loads closes the palette, so the palette gets several tries. */
async function quickPick(page: Page, prefix: string, label: string, tries = 6): Promise<void> {
  const widget = page.locator('.quick-input-widget');
  const timeout = PATIENCE_MS / 6;
  const row = widget.locator('.monaco-list-row', { has: page.getByText(label, { exact: true }) }).first();
  try {
    await page.keyboard.press('F1');
    await widget.locator('input[type=text]').fill(prefix + label, { timeout });
    await row.waitFor({ timeout });
  } catch (error) {
    if (tries === 1) throw error;
    // An open palette does not learn of the commands of an extension that has loaded since.
    await page.keyboard.press('Escape');
    return quickPick(page, prefix, label, tries - 1);
  }
  await row.click();
}

function answering(page: Page): Pick<Workbench, 'pick' | 'tick' | 'enter'> {
  const widget = page.locator('.quick-input-widget');
  const input = widget.locator('input[type=text]');
  const pick = (label: string): Promise<void> =>
    widget.locator('.monaco-list-row .label-name').getByText(label, { exact: true }).click();
  return {
    pick,
    async tick(...labels) {
      for (const label of labels) await pick(label);
      await widget.getByRole('button', { name: 'OK' }).click();
    },
    async enter(prompt, text) {
      const question = widget.getByText(prompt).first();
      await question.waitFor();
      await input.fill(text);
      await input.press('Enter');
      await question.waitFor({ state: 'hidden' });
    },
  };
}

export async function startWorkbench(options: WorkbenchOptions): Promise<Workbench> {
  const { vsix, settings, viewport = { width: 1280, height: 720 }, deviceScaleFactor, paths = {} } = options;
  const browserPath = await findChromium();
  const isolated = await canIsolate();
  const workspace = await copyWorkspace(options.workspace);
  const password = randomUUID();
  // Without the smoke test driver, VS Code silently ignores the paths of extensions and tests.
  const args = ['--vscode-option', 'enable-smoke-test-driver'];
  const server = await startCodeServer({
    password,
    vsix,
    settings,
    isolated,
    untrusted: options.untrusted,
    args,
  });

  const running: (() => Promise<void>)[] = [server.stop];
  const stop = async (): Promise<void> => {
    for (const end of running) await end();
  };
  try {
    const executablePath = isolated ? await launcherBeside(server.pid, browserPath) : browserPath;
    const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
    running.unshift(() => withDeadline('Chromium to close', browser.close()));
    const page = await browser.newPage({ viewport, deviceScaleFactor, locale: 'en-US' });
    page.setDefaultTimeout(PATIENCE_MS);
    await options.preparePage?.(page);
    await page.goto(addressOf(server.origin, workspace, paths));
    await page.locator('input[name=password]').fill(password);
    await page.keyboard.press('Enter');
    await page.locator('.monaco-workbench .part.statusbar').waitFor();
    await page.waitForFunction('performance.getEntriesByName("code/didStartWorkbench").length > 0');
    return {
      page,
      workspace,
      pid: server.pid,
      stop,
      ...answering(page),
      runCommand: (title) => quickPick(page, '>', title),
      async openFile(name) {
        await quickPick(page, '', name);
        await page
          .locator(`.monaco-editor.focused[data-uri$="${encodeURI(name)}"] .view-line`)
          .first()
          .waitFor();
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
