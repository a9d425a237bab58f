import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { resourcePath } from '../../server/src/base/resources';
import type { TrainResult } from '../../server/src/lsp/messages';
import { loadModel } from '../../server/src/model/model-file';
import { ROOT } from '../support/shared';
import { plain, UNDECIDED } from '../unit/ide/support';
import { connect, temporaryFolder } from './support';

const TRAINING_CORPUS = join(ROOT, 'examples', 'training.conllu');
const cutShort = () => readFileSync(resourcePath('starter.model')).subarray(0, 5000);

async function inWorkspace(t: TestContext, settings = {}) {
  const folder = temporaryFolder(t);
  mkdirSync(join(folder, '.disamb'));
  const editor = await connect(
    t,
    { rootUri: URI.file(folder).toString(), initializationOptions: { settings } },
    loadModel,
  );
  return {
    editor,
    folder,
    output: join(folder, '.disamb', 'default.model'),
    open: async (text = UNDECIDED) =>
      (
        await Promise.all([
          editor.next('disamb/status'),
          editor.open(text, URI.file(join(folder, 'a.txt')).toString()),
        ])
      )[0],
  };
}

test('the starter model serves until a trained default model replaces it', async (t) => {
  const { editor, output, open } = await inWorkspace(t);
  assert.equal((await open()).model?.name, 'starter');
  assert.match((await editor.hover(editor.positionOf('kurze')))!, /\d%.*kura/);

  const [progress, status, { model }] = await Promise.all([
    editor.next('disamb/trainingProgress'),
    editor.next('disamb/status', (next) => next.model?.name === 'default'),
    editor.connection.sendRequest<TrainResult>('disamb/train', {
      files: [TRAINING_CORPUS],
      output,
      preset: 'fast',
    }),
  ]);
  assert.equal(progress.output, output);
  assert.ok(model.heldOut!.tagAccuracy > 0.5);
  assert.deepEqual(status.model, model);
});

test('the current model can be adapted in its own file', async (t) => {
  const { editor, folder, output } = await inWorkspace(t);
  const added = join(folder, 'added.txt');
  writeFileSync(added, 'brzdęk\tspace\n\tbrzdęk\tinterj\tdisamb\n\n');
  const train = async (params: object) =>
    (await editor.connection.sendRequest<TrainResult>('disamb/train', { output, ...params })).model;
  const first = await train({ files: [TRAINING_CORPUS] });
  const adapted = await train({ files: [added], base: 'current' });
  assert.equal(adapted.trainingTokens, first.trainingTokens + 1);
});

test('a model that is cut short is named, and readings can still be chosen', async (t) => {
  const { editor, output, open } = await inWorkspace(t);
  await open();
  const broken = Promise.all([
    editor.next('window/showMessage'),
    editor.next('disamb/status', ({ problem }) => problem),
  ]);
  writeFileSync(output, cutShort());
  await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
  const [{ message }, status] = await broken;
  assert.match(message, /default\.model/);
  assert.equal(status.model, undefined);
  assert.match((await editor.actions(editor.positionOf('kurze')))[0].title, /^Choose kurz/);
});

test('a model that is missing is named', async (t) => {
  const { open } = await inWorkspace(t, { model: 'models/mine.model' });
  assert.match((await open()).problem!, /mine\.model/);
});

test('a file of another Polish tagset is told that its tags are mapped, and they are valid', async (t) => {
  const { editor, open } = await inWorkspace(t);
  const warned = editor.next('window/showMessage');
  const published = editor.next('textDocument/publishDiagnostics');
  const status = await open(
    plain('nie | space\n- nie | part | disamb\noko | space\n- oko | subst:sg:nom:n:col | disamb').repeat(20),
  );
  assert.match((await warned).message, /^a\.txt: .*SGJP/);
  assert.deepEqual([status.tagset, status.model?.name], ['SGJP', 'starter']);
  assert.match(status.notice!, /mapped/);
  assert.ok((await published).diagnostics.every(({ code }) => code !== 'invalid-tag'));
});

test('a file of an unrelated tagset gets one message, and no flood of invalid tags', async (t) => {
  const { editor, open } = await inWorkspace(t);
  const warned = editor.next('window/showMessage');
  const published = editor.next('textDocument/publishDiagnostics');
  const status = await open(
    plain('ne | space\n- ne | Q | disamb\noko | space\n- oko | Ncnsn | disamb').repeat(20),
  );
  assert.match((await warned).message, /^a\.txt: .*train a model/);
  assert.deepEqual([status.model, (await published).diagnostics], [undefined, []]);
});

test('training that fails or is cancelled leaves the old model as it was', async (t) => {
  const { editor, folder, output } = await inWorkspace(t, { model: 'starter' });
  writeFileSync(output, cutShort());
  const empty = join(folder, 'empty.xml');
  writeFileSync(empty, '<cesAna><chunkList></chunkList></cesAna>\n');
  await assert.rejects(
    editor.connection.sendRequest('disamb/train', { files: [empty], output, preset: 'fast' }),
    {
      code: LSPErrorCodes.RequestFailed,
      message: /empty\.xml/,
    },
  );

  const source = new CancellationTokenSource();
  void editor.next('disamb/trainingProgress').then(() => source.cancel());
  const params = { files: [TRAINING_CORPUS], output, preset: 'best' };
  await assert.rejects(editor.connection.sendRequest('disamb/train', params, source.token), {
    code: LSPErrorCodes.RequestCancelled,
  });
  assert.deepEqual(
    [readFileSync(output), readdirSync(join(folder, '.disamb'))],
    [cutShort(), ['default.model']],
  );
});
