import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';
import type { TrainResult } from '../../server/src/lsp/messages';
import { discardEdits, hoverAt, inWorkspace, moveTo, openCorpus, run } from './support';

/** A corpus in which "kurze" is always an adjective, so that its model is easy to tell from the starter. */
function writeCorpus() {
  const sentence = (noun: string) =>
    `Ma\tnewline\n\tmieć\tfin:sg:ter:imperf\tdisamb\nkurze\tspace\n\tkurzy\tadj:pl:acc:n:pos\tdisamb\n` +
    `${noun}a\tspace\n\t${noun}o\tsubst:pl:acc:n\tdisamb\n.\tnone\n\t.\tinterp\tdisamb\n\n`;
  const { fsPath } = inWorkspace('gold.txt');
  writeFileSync(fsPath, ['piór', 'jajk', 'udk', 'skrzydł', 'gniazd'].map(sentence).join('').repeat(20));
  return fsPath;
}

suite('models', () => {
  const output = () => inWorkspace('.disamb', 'default.model').fsPath;
  async function hoverOfKurze() {
    const editor = await openCorpus('xces.xml');
    return (await hoverAt(editor.document, moveTo(editor, 'kurze')))?.value ?? '';
  }
  /** The fast preset has one tagger, so its hover shows no votes. */
  const usesStarter = async () => (await hoverOfKurze()).includes('Taggers:');
  teardown(discardEdits);

  test('training on an empty corpus writes nothing', async () => {
    const empty = inWorkspace('empty.conllu').fsPath;
    writeFileSync(empty, '');
    assert.equal(
      await run('disamb.trainModel', { files: [empty], preset: 'fast', output: output() }),
      undefined,
    );
    assert.equal(existsSync(output()), false);
  });

  test('Train a Model reports held-out accuracy, and its model is used at once', async () => {
    assert.ok(await usesStarter());
    const { model } = await run<TrainResult>('disamb.trainModel', {
      files: [writeCorpus()],
      preset: 'fast',
      output: output(),
    });
    assert.ok(model.heldOut!.tagAccuracy > 0.9);
    assert.match(await hoverOfKurze(), /\d%/);
    assert.equal(await usesStarter(), false);
  });

  test('Select a Model switches between models', async () => {
    await run('disamb.selectModel', 'starter');
    await until(usesStarter);
    assert.equal(vscode.workspace.getConfiguration('disamb', inWorkspace()).get('model'), 'starter');
    await run('disamb.selectModel', '');
    await until(async () => !(await usesStarter()));
  });

  test('a model that is damaged on disk is dropped, and the file is left as it is', async () => {
    writeFileSync(output(), 'not a model');
    await until(async () => !/\.\d%/.test(await hoverOfKurze()));
    await run('disamb.tagDocument');
    assert.equal(vscode.window.activeTextEditor!.document.isDirty, false);
  });
});
