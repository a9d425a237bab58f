import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { URI } from 'vscode-uri';
import type { DocumentStatus, Precedents, Scene, TrainResult } from '../../server/src/lsp/messages';
import { loadModel } from '../../server/src/model/model-file';
import { CorrectionStore } from '../../server/src/workspace/corrections';
import { GREEK, LATIN, type Language } from '../support/languages';
import { treebank } from '../support/treebank';
import { connect, temporaryFolder } from './support';

const starter = loadModel();
const load = (options) => (options.model === 'starter' ? starter : loadModel(options));

/** Both languages have the word `ok`, each with its own tag. */
const decided = ({ words, ok }: Language) =>
  treebank(...words.map((word) => [`${word} ${word} NOUN _ Case=Nom`, `ok ok ${ok} _ _`]));
const blank = ({ words }: Language) => treebank(['ok', ...words].map((word) => `${word} _ _ _ _`));

async function workspace(
  t: TestContext,
  files: Record<string, string>,
  { isOpen = true, settings = {} } = {},
) {
  const folder = temporaryFolder(t);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const uriOf = (name: string) => URI.file(join(folder, name)).toString();
  const rootUri = isOpen ? URI.file(folder).toString() : null;
  const editor = await connect(t, { rootUri, initializationOptions: { settings } }, load);
  const ask = <Result>(method: string, params: object) =>
    editor.connection.sendRequest<Result>(method, params);
  const status = (name: string, passes = (_: DocumentStatus): unknown => true) =>
    editor.next('disamb/status', (next) => next.uri === uriOf(name) && next.complete && passes(next));
  return {
    editor,
    folder,
    status,
    ask,
    uriOf,
    open: async (name: string, text = files[name]) =>
      (await Promise.all([status(name), editor.open(text, uriOf(name))]))[0],
    train: (name: string) => ask<TrainResult>('disamb/trainForDocument', { uri: uriOf(name) }),
  };
}

const TWO_LANGUAGES = {
  'la-ud-train.conllu': decided(LATIN),
  'el-ud-train.conllu': decided(GREEK),
  'la-ud-new.conllu': blank(LATIN),
  'el-ud-new.conllu': blank(GREEK),
  'pl.conllu': treebank(['Pies _ _ _ _', 'goni _ _ _ _', 'kota _ _ _ _']),
};

test('each language of a workspace gets its own model, examples and corrections', async (t) => {
  const { editor, folder, open, train, status, ask, uriOf } = await workspace(t, TWO_LANGUAGES);
  for (const [code, { ok, words }] of [
    ['la', LATIN],
    ['el', GREEK],
  ] as const) {
    const name = `${code}-ud-new.conllu`;
    const before = await open(name);
    assert.deepEqual([before.model, before.canTrain], [undefined, true]);
    assert.match(before.problem!, /another language/);
    const [after, { model }] = await Promise.all([status(name, (next) => next.model), train(name)]);
    assert.deepEqual([after.model?.name, after.canTrain], [code, undefined]);
    assert.equal(model.trainingTokens + model.heldOut!.tokens, 2 * words.length);
    assert.match((await editor.hover(editor.positionOf('ok')))!, new RegExp(ok));

    const params = { uri: uriOf(name), version: 1 };
    const anchor = (await ask<Scene>('disamb/annotator/scene', params)).cursor!.anchor;
    let precedents: Precedents;
    do precedents = await ask('disamb/annotator/precedents', { ...params, anchor });
    while (!precedents.complete);
    assert.deepEqual(
      precedents.usages.map(({ tag }) => tag),
      [ok],
    );
  }
  assert.equal((await open('pl.conllu')).model?.name, 'starter');
  await train('la-ud-new.conllu');
  assert.deepEqual(readdirSync(join(folder, '.disamb')), ['el.model', 'la.model']);

  const gold = ['la', 'el'].map((code) => join(folder, `${code}-ud-train.conllu`));
  await ask('disamb/evaluate', { files: [gold[1]] });
  await assert.rejects(ask('disamb/evaluate', { files: gold }), /have different models/);
  const search = { id: '1', pattern: '[prob>0]', files: gold };
  assert.equal(
    (await ask<{ hits: number }>('disamb/query/search', search)).hits,
    2 * (LATIN.words.length + GREEK.words.length),
  );
  const text = await ask<{ text: string }>('disamb/analyseText', {
    text: GREEK.words.join(' '),
    format: 'plain',
  });
  assert.match(text.text, /NOUN\|Case=Nom/);

  const [latin, greek] = await Promise.all(
    ['la', 'el'].map((code) => loadModel({ model: join(folder, '.disamb', `${code}.model`) })),
  );
  const store = new CorrectionStore(undefined, assert.fail);
  const context = { form: 'ok', initial: false, seen: 1, before: ['', ''], after: ['', ''] } as const;
  store
    .of('a', false, () => LATIN.words.join(' '))
    .set('token', { ...context, lemma: 'ok', tag: 'NOUN|Case=Nom', model: 0, suggested: [] });
  assert.deepEqual(
    [latin, greek].map((model) => store.rerankerFor(model).isEmpty),
    [false, true],
  );
});

test('a lone file trains on its unsaved text, and replaces no other model', async (t) => {
  const { folder, open, train, status } = await workspace(t, { 'a.conllu': blank(LATIN) }, { isOpen: false });
  mkdirSync(join(folder, '.disamb'));
  writeFileSync(join(folder, '.disamb', 'a.model'), 'kept');
  await open('a.conllu', decided(LATIN));
  const [{ model }] = await Promise.all([status('a.conllu', (next) => next.model), train('a.conllu')]);
  assert.equal(model?.name, 'a-2');
  assert.equal(readFileSync(join(folder, '.disamb', 'a.model'), 'utf8'), 'kept');
});

test('suggestions start from the first decision, and none is confident', async (t) => {
  const { editor, open, train, status } = await workspace(t, { 'a.conllu': blank(LATIN) + blank(LATIN) });
  await open('a.conllu');
  await assert.rejects(train('a.conllu'), /nothing to train on yet/);
  const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 8 } };
  const [now] = await Promise.all([
    status('a.conllu', (next) => next.model),
    editor.edit([{ range, newText: 'okay\tINTJ' }]),
  ]);
  assert.deepEqual([now.model?.name, now.canTrain, now.doubts], ['draft', true, now.undecided]);
  assert.match((await editor.hover({ line: LATIN.words.length + 2, character: 3 }))!, /okay.*INTJ/);
});

test('a model that the settings name wins over a doubt about the language, with a warning', async (t) => {
  const { editor, open } = await workspace(t, TWO_LANGUAGES, { settings: { model: 'starter' } });
  const [{ message }, { model }] = await Promise.all([
    editor.next('window/showMessage'),
    open('el-ud-new.conllu'),
  ]);
  assert.equal(model?.name, 'starter');
  assert.match(message, /another language/);
});
