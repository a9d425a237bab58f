import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { URI } from 'vscode-uri';
import type { State } from '../../client/webview/annotator/state';
import { compare } from '../../server/src/api';
import { formatComparison } from '../../server/src/cli/agreement-tables';
import type { CompareResult } from '../../server/src/lsp/messages';
import { ANNA, annotation, PIOTR } from '../support/annotations';
import { folderWith } from '../support/cli';
import { rowsOf, treebank } from '../support/treebank';
import { choicesIn, cursorOf, fakeVsCode } from './annotator-support';
import { connect } from './support';

/** Piotr's file is saved as Anna's, and differs only in his editor. */
async function merged(t: TestContext, format: string, piotr = PIOTR) {
  const folder = folderWith({ 'anna.txt': annotation(ANNA, format), 'piotr.txt': annotation(ANNA) });
  const [anna, other, output] = ['anna.txt', 'piotr.txt', 'merged.txt'].map((name) => join(folder, name));
  const { connection } = await connect(t, { rootUri: URI.file(folder).toString() });
  const textDocument = {
    uri: URI.file(other).toString(),
    languageId: 'xml',
    version: 1,
    text: annotation(piotr),
  };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await connection.sendRequest<CompareResult>('disamb/compare', { id: '', files: [anna, other], output });
  // Another server, as after a restart.
  const open = () => fakeVsCode(t, readFileSync(output, 'utf8'), { uri: URI.file(output).toString() });
  return { folder, open };
}

const opinionsIn = ({ current }: State) =>
  current?.detail.opinions?.map(
    ({ annotator, readings, forms }) =>
      `${annotator} ${forms?.join('+') ?? readings.map(({ tag }) => tag).join()}`,
  );

for (const format of ['xces', 'conllu']) {
  test(`the arbiter settles a tag and a segmentation in ${format}`, async (t) => {
    const vscode = (
      await merged(t, format, PIOTR.replace('kura,subst:sg:loc:f', 'Kurze,subst:sg:nom:n'))
    ).open();
    const page = vscode.open();
    let state = await page.type();
    assert.deepEqual(opinionsIn(state), ['anna subst:sg:dat:f', 'piotr subst:sg:nom:n']);
    state = await page.type('2');
    assert.equal(cursorOf(state), '1:Miał');
    assert.deepEqual(opinionsIn(state), ['anna subst:sg:nom:m3', 'piotr Miałem']);
    state = await page.type('&');
    assert.deepEqual(opinionsIn(state), ['anna Miał+em', 'piotr praet:sg:m1:imperf']);
    await page.type('2');
    const choices = choicesIn(vscode.text);
    assert.deepEqual([choices[1], choices[4]], ['Kurze subst:sg:nom:n', 'mieć praet:sg:m1:imperf']);
    assert.deepEqual(opinionsIn(await page.type('Home')), []);
    vscode.replace('Dał', 'Podał');
    assert.equal(opinionsIn(await vscode.open().type('Home', 'ArrowRight'))?.length, 2);
  });
}

test('a damaged file of opinions costs only the opinions', async (t) => {
  const { folder, open } = await merged(t, 'xces');
  writeFileSync(join(folder, '.disamb/opinions/merged.txt.jsonl'), '{"disamb":"opin');
  const state = await open().open().type();
  assert.deepEqual([cursorOf(state), opinionsIn(state)], ['0:kurze', undefined]);
});

test('git is not run until the workspace is trusted', async (t) => {
  const files = [join(folderWith({ 'a.xml': annotation(ANNA) }), 'a.xml')];
  const { connection } = await connect(t, { initializationOptions: { untrusted: true } });
  const compare = () => connection.sendRequest('disamb/compare', { id: '', files, head: true });
  const run = { id: '', operation: 'compare', inputs: files, options: { head: true } };
  await assert.rejects(compare(), /needs a trusted workspace/);
  await assert.rejects(connection.sendRequest('disamb/run', run), /needs a trusted workspace/);
  await connection.sendNotification('disamb/workspaceTrusted');
  await assert.rejects(compare(), /not in a git repository/);
});

async function mergedTreebanks(t: TestContext, anna: string[], piotr: string[]) {
  const folder = folderWith({ 'anna.conllu': treebank(anna), 'piotr.conllu': treebank(piotr) });
  const [output, ...files] = ['merged', 'anna', 'piotr'].map((name) => join(folder, `${name}.conllu`));
  const { connection } = await connect(t, { rootUri: URI.file(folder).toString() });
  await connection.sendRequest('disamb/compare', { id: '', files, output });
  const vscode = fakeVsCode(t, readFileSync(output, 'utf8'), { uri: URI.file(output).toString() });
  return { report: await compare(files), vscode };
}

test("treebanks disagree on any column, and the arbiter gets an annotator's own", async (t) => {
  const is = 'jest być AUX fin:sg:ter:imperf Number=Sing';
  const who = 'kto kto PRON subst:sg:nom:m1 Case=Nom|PronType=Int';
  const home = 'domu dom NOUN subst:sg:gen:m3 Case=Gen';
  const piotr = [
    is.replace('AUX', 'VERB'),
    who.replace('Int', 'Rel'),
    'domu Dom PROPN subst:sg:loc:m3 Case=Loc|NameType=Geo',
    'tu tu ADV adv Style=Coll',
  ];
  const { report, vscode } = await mergedTreebanks(t, [is, who, home, 'tu _ _ _ _'], piotr);
  assert.deepEqual(
    report.disagreements.map(({ kind }) => kind),
    ['columns', 'columns', 'tag'],
  );
  assert.deepEqual([report.columns?.UPOS.observed, report.columns?.FEATS.observed], [1 / 3, 1 / 3]);
  assert.match(formatComparison(report), /piotr +być fin:sg:ter:imperf · VERB Number=Sing/);
  assert.deepEqual(rowsOf(vscode.text), ['jest być _ _ _', 'kto kto _ _ _', 'domu dom _ _ _', piotr[3]]);

  const page = vscode.open();
  await page.type('#', '2', 'Enter');
  await page.type('Home', 'ArrowRight', '#', '1', 'Enter');
  const { current } = await page.type('Home', 'ArrowRight', 'ArrowRight');
  await page.type(String(current!.detail.readings.findIndex(({ lemma }) => lemma === 'Dom') + 1));
  assert.deepEqual(rowsOf(vscode.text), [piotr[0], who, piotr[2], piotr[3]]);
});

test('in the universal layer, XPOS alone is a disagreement', async (t) => {
  const anna = ['a a NOUN N Case=Nom', 'b b NOUN N Case=Acc', 'c c NOUN N Case=Gen', 'd d NOUN N Case=Dat'];
  const { report } = await mergedTreebanks(t, anna, anna.with(1, 'b b NOUN M Case=Acc'));
  assert.deepEqual([report.tag.observed, report.columns?.XPOS.observed], [1, 0.75]);
  assert.deepEqual(
    report.disagreements[0].versions.map(({ tokens }) => tokens[0].columns),
    [{ xpos: 'N' }, { xpos: 'M' }],
  );
});
