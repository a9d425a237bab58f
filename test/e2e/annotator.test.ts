// Real keystrokes in real VS Code, checked against the saved file.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before, describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { packageVsix } from '../../scripts/build/vsix';
import { DEADLINE_MS, until } from '../../scripts/support/deadline';
import { scratchFolder } from '../../scripts/support/task';
import { startWorkbench, type Workbench } from '../../scripts/vscode/workbench';
import { choicesIn, corpusOf, SENTENCE } from '../lsp/annotator-support';
import { annotatorIn, cursorIn } from '../support/annotator-page';
import { testAudit } from './audit-flows';
import { testCompare } from './compare-flows';
import { testLearning } from './learning-flows';
import { testQuery } from './query-flows';
import { testReports, writeGold } from './report-flows';

const TEXT = corpusOf([SENTENCE, SENTENCE]);
const MARKUP = ['<img src=x>', '[a](command:b)'];
/** Filters pick the same readings however the model ranks them. */
const KEYS = 'm2\nloc f\nacc\n\n';
const CHOICES = ['dać praet:sg:m2:perf', 'kura subst:sg:loc:f', 'ziarno subst:pl:acc:n', '. interp'];
const UNDECIDED = SENTENCE.split(' ');

/** The language servers that descend from a process. */
function serversUnder(root: number) {
  const rows = execFileSync('ps', ['-eww', '-o', 'pid=,ppid=,args='], {
    encoding: 'utf8',
    timeout: DEADLINE_MS,
  })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const under = (pid: string): string[][] =>
    rows.filter(([, parent]) => parent === pid).flatMap((row) => [row, ...under(row[0])]);
  return under(String(root))
    .filter((row) => /disamb\S*\/dist\/server\.js/.test(row.join(' ')))
    .map(([pid]) => Number(pid));
}

describe('the webviews', { skip: process.platform !== 'linux' && 'code-server needs Linux' }, () => {
  let workbench: Workbench;
  const type = (text: string) => workbench.page.keyboard.type(text);
  const press = async (...keys: string[]) => {
    for (const key of keys) await workbench.page.keyboard.press(key);
  };

  async function annotate(name: string, form = 'Dał') {
    await workbench.openFile(name);
    // The command is offered once the file has been recognised.
    await workbench.page.locator('.statusbar-item', { hasText: 'decided' }).waitFor();
    await workbench.runCommand('Disamb: Open Annotation Editor');
    await cursorIn(workbench, form).waitFor();
  }

  async function assertSaved(name: string, expected: readonly string[]) {
    const read = () => {
      const text = readFileSync(join(workbench.workspace, name), 'utf8');
      return text === '' ? [] : choicesIn(text);
    };
    // After a timeout, the assertion shows the difference.
    await until(() => isDeepStrictEqual(read(), expected)).catch(() => {});
    assert.deepEqual(read(), expected);
  }

  before(async () => {
    const workspace = scratchFolder();
    for (const name of ['fast', 'beside', 'crash', 'disk', 'reload'])
      writeFileSync(join(workspace, `${name}.xml`), TEXT);
    const escaped = MARKUP.map((form) => form.replace('<', '&lt;'));
    writeFileSync(
      join(workspace, 'markup.xml'),
      corpusOf(['AA BB']).replaceAll('AA', escaped[0]).replaceAll('BB', escaped[1]),
    );
    writeFileSync(join(workspace, 'story.txt'), 'Dał kurze ziarna.');
    writeGold(workspace);
    workbench = await startWorkbench({ workspace, vsix: await packageVsix() });
  });
  afterEach(async () => {
    // One by one and without saving, so that no dialog can stand in the way of the next test.
    const tabs = workbench.page.locator('.tabs-container .tab');
    for (let tries = 0; tries < 10 && (await tabs.count()) > 0; tries++) {
      await workbench.runCommand('View: Revert and Close Editor');
      await pause(500);
    }
  });
  after(() => workbench?.stop());

  test('takes fast keys, and undo, redo and save straight after them', async () => {
    await annotate('fast.xml');
    await type(KEYS + KEYS);
    await press('Control+z', 'Control+z', 'Control+z', 'Control+y', 'Control+s');
    await assertSaved('fast.xml', [...CHOICES, ...CHOICES.slice(0, 2), 'ziarna', '.']);
    await cursorIn(workbench, 'kurze').waitFor();
  });

  test('goes to the source and back at the same token, and keeps in step with a text editor', async () => {
    const { page } = workbench;
    await annotate('beside.xml');
    await type('m2\n<');
    await page.locator('.monaco-editor.focused').waitFor();
    await workbench.runCommand('View: Move Editor into Next Group');
    await page.locator('.editor-group-container').nth(1).locator('.monaco-editor.focused').waitFor();
    await type('s');
    await annotatorIn(workbench).locator('.token .form', { hasText: 'skurze' }).waitFor();
    await press('Backspace');
    await workbench.runCommand('Disamb: Open Annotation Editor');
    await annotatorIn(workbench).locator('.annotator:focus').waitFor();
    await cursorIn(workbench, 'kurze').waitFor();
    await type('loc f\n');
    await press('Control+s');
    await assertSaved('beside.xml', [...CHOICES.slice(0, 2), 'ziarna', '.', ...UNDECIDED]);
  });

  test('loses nothing when the server is killed', async () => {
    await annotate('crash.xml');
    const servers = serversUnder(workbench.pid);
    assert.equal(servers.length, 1);
    await type(KEYS);
    process.kill(servers[0], 'SIGKILL');
    await type(KEYS);
    await press('Control+s');
    await assertSaved('crash.xml', [...CHOICES, ...CHOICES]);
  });

  test('stays on its token when the file changes on disk', async () => {
    await annotate('disk.xml');
    await press('ArrowRight');
    await cursorIn(workbench, 'kurze').waitFor();
    writeFileSync(join(workbench.workspace, 'disk.xml'), corpusOf(['Oto kurze', SENTENCE, SENTENCE]));
    await annotatorIn(workbench).locator('.token .form', { hasText: 'Oto' }).waitFor();
    await type('loc f\n');
    await press('Control+s');
    await assertSaved('disk.xml', ['Oto', 'kurze', 'Dał', CHOICES[1], 'ziarna', '.', ...UNDECIDED]);
  });

  test('shows markup in a form as text', async () => {
    await annotate('markup.xml', MARKUP[0]);
    const editor = annotatorIn(workbench);
    assert.deepEqual(await editor.locator('.token .form').allTextContents(), MARKUP);
    assert.equal(await editor.locator('img, a[href]').count(), 0);
  });

  test('Analyse Text offers a name beside the text, and a choice in the new CG-3 file rejects the rest', async () => {
    const { page, workspace } = workbench;
    await workbench.openFile('story.txt');
    await workbench.runCommand('Disamb: Analyse Text');
    await workbench.pick('CG-3');
    await page.getByText('The name of the new corpus').waitFor();
    await press('Enter');
    await cursorIn(workbench, 'Dał').waitFor();
    await type('m2\n');
    await press('Control+s');
    await until(() => /^;\t"dać" praet:sg:m1/m.test(readFileSync(join(workspace, 'story.cg'), 'utf8')));
  });

  testReports(() => workbench);
  testAudit(() => workbench);
  testQuery(() => workbench);
  testCompare(() => workbench);
  testLearning(() => workbench);

  test('keeps unsaved decisions and the cursor over a reload of the window', async () => {
    const { page } = workbench;
    await annotate('reload.xml');
    await type('m2\nloc f\n');
    await cursorIn(workbench, 'ziarna').waitFor();
    // VS Code backs a document up a second after its last change.
    await pause(3000);
    await Promise.all([page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
    await cursorIn(workbench, 'ziarna').click();
    await press('Control+s');
    await assertSaved('reload.xml', [...CHOICES.slice(0, 2), 'ziarna', '.', ...UNDECIDED]);
  });
});
