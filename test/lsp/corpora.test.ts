import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { withDeadline } from '../../scripts/support/deadline';
import { loadModel } from '../../server/src/model/model-file';
import { plain, tableModel } from '../unit/ide/support';
import { connect, temporaryFolder } from './support';

test('the formats for a new corpus are those that are written and hold tokens', async (t) => {
  const { connection } = await connect(t);
  const formats: { name: string }[] = await connection.sendRequest('disamb/listFormats', {});
  assert.deepEqual(formats[0], {
    name: 'xces',
    title: 'XCES',
    extension: '.xml',
    description: 'XML of the IPI PAN Corpus',
  });
  const isListed = (name: string) => formats.some((format) => format.name === name);
  assert.deepEqual(['conllu', 'dag', 'morfeusz', 'text'].filter(isListed), ['conllu', 'dag']);
});

test('a segmentation edit is a refactoring, and a refused one says why when it is run', async (t) => {
  const folder = temporaryFolder(t);
  writeFileSync(join(folder, 'a.rel.xml'), '<relations><rel><to sent="s" chan="np">1</to></rel></relations>');
  const editor = await connect(t);
  const toks = '<tok><orth>a</orth></tok><tok><orth>bc</orth><ann chan="np">1</ann></tok>';
  const uri = pathToFileURL(join(folder, 'a.xml')).href;
  await editor.open(`<chunkList><chunk><sentence id="s">${toks}</sentence></chunk></chunkList>`, uri);
  const [splitToken, splitSentence] = await editor.actions(editor.positionOf('c</orth'), ['refactor']);
  assert.equal(splitToken.kind, 'refactor.rewrite.disamb.split-token');
  assert.equal(splitSentence.edit, undefined);
  const [{ message }] = await Promise.all([
    editor.next('window/showMessage'),
    editor.connection.sendRequest('workspace/executeCommand', splitSentence.command),
  ]);
  assert.match(message, /\.rel\.xml file beside this one/);
  await editor.apply(splitToken.edit!);
  assert.match(editor.document.getText(), /<ns\/><tok><orth>c</);
});

test("edits to a file that was decoded wrongly wait for the user's word, or for the right text", async (t) => {
  const editor = await connect(t);
  const garbled = plain('DaĹ‚ | space');
  const choice = async () => (await editor.actions({ line: 0, character: 0 }, ['quickfix']))[0];
  await editor.open(garbled);
  assert.equal((await choice()).edit, undefined);
  await editor.edit([
    { range: { start: editor.positionOf('Ĺ'), end: editor.positionOf('\t') }, newText: 'ł' },
  ]);
  assert.ok((await choice()).edit);

  await editor.open(garbled);
  const asked = new Promise((resolve) =>
    editor.connection.onRequest('window/showMessageRequest', ({ actions }: { actions: unknown[] }) => {
      resolve(actions);
      return actions[0];
    }),
  );
  await editor.connection.sendRequest('workspace/executeCommand', (await choice()).command);
  assert.deepEqual(await withDeadline('the question', asked), [{ title: 'Edit Anyway' }]);
  assert.equal(editor.document.getText(), garbled);
  assert.ok((await choice()).edit);
});

test('dictionaries are found from the workspace folder, and loaded again when one changes', async (t) => {
  const folder = temporaryFolder(t);
  const path = join(folder, 'own words.tab');
  const loaded: unknown[] = [];
  const params = {
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { settings: { dictionaries: ['own words.tab'] } },
  };
  const editor = await connect(t, params, (options) => {
    loaded.push(options.dictionary);
    return Promise.resolve(tableModel());
  });
  await Promise.all([
    editor.next('disamb/status', ({ complete }) => complete),
    editor.open(plain('Dał | space')),
  ]);
  writeFileSync(path, 'kurze\tkura\tsubst:sg:dat:f\n');
  await editor.next('disamb/status', () => loaded.length > 1);
  assert.deepEqual(loaded, [[path], [path]]);
});

test('CoNLL-U Plus is read anew when its header is edited', async (t) => {
  const editor = await connect(t);
  await editor.open('# global.columns = ID FORM NE\n1\tkot\tpies\n', 'file:///a.cupt', 'disamb-conllu');
  const outline = async () =>
    JSON.stringify(
      await editor.connection.sendRequest('textDocument/documentSymbol', {
        textDocument: { uri: 'file:///a.cupt' },
      }),
    );
  assert.match(await outline(), /kot/);
  const range = { start: { line: 0, character: 22 }, end: { line: 0, character: 29 } };
  await editor.edit([{ range, newText: 'NE FORM' }]);
  assert.match(await outline(), /pies/);
});

test('a split that leaves a translation to cut says so, also from the list of fixes', async (t) => {
  const editor = await connect(t);
  const rest = '\t_'.repeat(8);
  await editor.open(
    `# text_en = A B\n1\tPada${rest}\n2\tWieje${rest}\n`,
    'file:///a.conllu',
    'disamb-conllu',
  );
  const [action] = await editor.actions(editor.positionOf('Wieje'), ['refactor']);
  editor.connection.onRequest('workspace/applyEdit', () => ({ applied: true }));
  const [{ message }] = await Promise.all([
    editor.next('window/showMessage'),
    editor.connection.sendRequest('workspace/executeCommand', action.command),
  ]);
  assert.match(message, /keeps all of "# text_en"/);
});

test('new CoNLL-U made from text has range lines for clitics', async (t) => {
  const { connection } = await connect(t, {}, () => loadModel({}));
  const request = { text: 'Chciałbym spać.', format: 'conllu' };
  const { text }: { text: string } = await connection.sendRequest('disamb/analyseText', request);
  assert.match(text, /^1-3\tChciałbym\t.*\n1\tChciał\t/m);
});
