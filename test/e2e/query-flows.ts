// Searching, and a bulk change across files that are not open. They share the window of annotator.test.ts.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import type { Workbench } from '../../scripts/vscode/workbench';
import { fileOf } from '../unit/query/support';

const SENTENCE = ['Żółw żółw,subst:sg:nom:m2*', 'do do,prep:gen*', 'szałasu szałas,subst:sg:loc:m3*'];
const QUERY = '[pos=prep & case=gen] @[base=szałas & case!=gen]';

/** In the order of the search, each with two hits. */
function filesWith(change: (text: string) => string = (text) => text) {
  return {
    'a-crlf.xml': Buffer.from(`\uFEFF${change(fileOf('xces', SENTENCE, SENTENCE)).replaceAll('\n', '\r\n')}`),
    'b-utf16.conllu': Buffer.from(`\uFEFF${change(fileOf('conllu', SENTENCE, SENTENCE))}`, 'utf16le'),
    'c-latin.txt': iconv.encode(fileOf('plain', SENTENCE, SENTENCE), 'ISO-8859-2'),
  };
}

export function testQuery(current: () => Workbench) {
  test('a search opens its hits, and a bulk change is one edit that keeps every other byte', async (t) => {
    const workbench = current();
    const { page } = workbench;
    const folder = join(workbench.workspace, 'search');
    mkdirSync(folder);
    t.after(() => rmSync(folder, { recursive: true }));
    for (const [name, bytes] of Object.entries(filesWith())) writeFileSync(join(folder, name), bytes);
    const onDisk = () =>
      Object.fromEntries(Object.keys(filesWith()).map((name) => [name, readFileSync(join(folder, name))]));

    await workbench.runCommand('Disamb: Search Corpus');
    const search = page
      .locator('iframe.webview.ready:visible')
      .first()
      .contentFrame()
      .frameLocator('#active-frame');
    const press = (name: string) => search.getByRole('button', { name }).click();
    const rows = search.getByRole('listbox').getByRole('option');
    await search.getByLabel('Query').fill(QUERY);
    await page.keyboard.press('Enter');
    await search.getByText('Hits: 6').waitFor();

    await search.getByRole('tab', { name: 'Bulk change' }).click();
    await search.getByRole('combobox').selectOption('value');
    await search.getByLabel('Attribute').selectOption('case');
    await search.getByRole('combobox').last().selectOption('gen');
    await press('Preview');
    await rows.last().getByText('The file is in ISO-8859-2').waitFor();
    await rows.nth(1).locator('.tick').click();
    await rows.nth(3).locator('.tick').click();
    await press('Change the ticked (2)');
    await search.getByText('Hits: 4').waitFor();
    assert.deepEqual(onDisk(), filesWith());
    await press('Save the files');
    await search.getByText('Saved.').waitFor();
    assert.deepEqual(
      onDisk(),
      filesWith((text) => text.replace('sg:loc', 'sg:gen')),
    );

    await press('Undo the change');
    await search.getByText('Hits: 6').waitFor();
    await search.getByRole('listbox').press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.locator('.statusbar-item', { hasText: '(7 selected)' }).waitFor();
  });
}
