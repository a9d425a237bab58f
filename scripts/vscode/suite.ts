// Runs one Mocha suite in real VS Code: the desktop one where it is installed, else code-server.
// `npm test -- e2e` does so with test/e2e/index.ts, on a copy of test/e2e/workspace.
//
// The suite exports `run(): Promise<void>`, which rejects if a test failed; the counts are read from Mocha.
// It is bundled, so it loads its test files with `await import('./name')`, not with `mocha.addFile`, after
// `mocha.suite.emit('pre-require', globalThis, '', mocha)`. The extension is the installed .vsix, in a
// clean profile: find it with `vscode.extensions.getExtension`. Environment variables reach the suite.
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { runTests, TestRunFailedError } from '@vscode/test-electron';
import { build } from 'esbuild';
import { engines } from '../../package.json';
import { withDeadline } from '../support/deadline';
import { run } from '../support/programs';
import { scratchFolder } from '../support/task';
import type { Tally } from '../test/tally';
import { findDesktop, type Desktop } from './desktop';
import { copyWorkspace, createProfile } from './profile';
import { startWorkbench } from './workbench';

export interface Suite {
  /** The module that exports `run`. */
  entry: string;
  workspace: string;
  vsix: string;
}

/** VS Code runs tests only for an extension in development, so an empty one carries them. */
type Carrier = Record<'extensionDevelopmentPath' | 'extensionTestsPath', string>;

const TIME_LIMIT_MS = 20 * 60_000;

/** What the workbench logs about itself. */
const NOISE = [
  /^\[(reconnection|Service Worker|Agent|Account)/,
  /^(Ignoring fetching|Resolv\w+ connection|Creating a socket|Updating additional)/,
  /^Timed out waiting for authentication provider/,
];

async function buildCarrier(entry: string, report: string): Promise<Carrier> {
  const folder = scratchFolder();
  const main = join(folder, 'suite.js');
  const manifest = { name: 'suite', publisher: 'disamb', version: '0.0.0', engines, main: 'suite.js' };
  await writeFile(join(folder, 'package.json'), JSON.stringify(manifest));
  const contents = `
    import { run as runSuite } from ${JSON.stringify(resolve(entry))};
    import { runAndReport } from './suite-report';
    export const run = () => runAndReport(runSuite, ${JSON.stringify(report)});`;
  // Mocha loads parts of itself by computed names, so it stays where it is.
  const mocha = require.resolve('mocha');
  await build({
    stdin: { contents, resolveDir: __dirname },
    outfile: main,
    bundle: true,
    platform: 'node',
    alias: { mocha },
    external: ['vscode', mocha],
    logLevel: 'silent',
  });
  return { extensionDevelopmentPath: folder, extensionTestsPath: main };
}

async function runOnDesktop(desktop: Desktop, { workspace, vsix }: Suite, carrier: Carrier): Promise<void> {
  const profile = await createProfile();
  await run(desktop.cli, [...profile.args, '--install-extension', vsix]);
  const finished = runTests({
    ...carrier,
    vscodeExecutablePath: desktop.executable,
    launchArgs: [await copyWorkspace(workspace), ...profile.args],
    // Set in VS Code's own terminals and tasks, where it would start the application as plain Node.
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
  }).catch((error: unknown) => {
    if (!(error instanceof TestRunFailedError)) throw error;
  });
  await withDeadline('the suite in VS Code', finished, TIME_LIMIT_MS);
}

async function runOnCodeServer({ workspace, vsix }: Suite, carrier: Carrier): Promise<void> {
  let finish = (): void => {};
  const finished = new Promise<void>((done) => (finish = done));
  const workbench = await startWorkbench({
    workspace,
    vsix,
    paths: carrier,
    // The workbench calls these two while it runs extension tests.
    async preparePage(page) {
      await page.exposeFunction('codeAutomationExit', finish);
      await page.exposeFunction('codeAutomationLog', (_level: string, words: unknown[]) => {
        if (!NOISE.some((noise) => noise.test(String(words[0])))) console.log(...words);
      });
    },
  });
  await withDeadline('the suite in code-server', finished, TIME_LIMIT_MS).finally(workbench.stop);
}

export async function runSuiteInVsCode(suite: Suite): Promise<Tally> {
  const report = join(scratchFolder(), 'tally.json');
  const carrier = await buildCarrier(suite.entry, report);
  const desktop = findDesktop();
  await (desktop ? runOnDesktop(desktop, suite, carrier) : runOnCodeServer(suite, carrier));
  if (!existsSync(report)) throw new Error('The suite did not finish: VS Code ended first.');
  return JSON.parse(await readFile(report, 'utf8')) as Tally;
}
