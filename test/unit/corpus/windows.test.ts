import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tokensOf } from '../../../server/src/corpus/block';
import { formatNamed } from '../../../server/src/corpus/formats';
import { windowsOf } from '../../../server/src/corpus/windows';
import { DocumentAnalysis } from '../../../server/src/ide/document-analysis';
import { loadModel } from '../../../server/src/model/model-file';
import { TOY_TEXT } from '../../support/toy-corpus';

const token = (from?: number, to = 0) => ({
  form: 'a',
  spaceBefore: true,
  readings: [],
  edge: from === undefined ? undefined : { from, to },
});

test('a sentence is whole up to 250 tokens, and its windows then cover it once', () => {
  const spans = (length: number) =>
    windowsOf(Array.from({ length }, () => token())).map((one) => Object.values(one).join(' '));
  assert.deepEqual(spans(250), ['0 250 0 250']);
  assert.deepEqual(spans(365), ['0 180 0 188', '180 360 172 365', '360 365 352 365']);
});

test('no window parts competing segmentations', () => {
  // Each word is one token or two, so a sentence can be cut only before every third.
  const tokens = Array.from({ length: 100 }, (_, at) => [
    token(2 * at, 2 * at + 2),
    token(2 * at, 2 * at + 1),
    token(2 * at + 1, 2 * at + 2),
  ]).flat();
  const edges = windowsOf(tokens, 100).flatMap((one) => Object.values(one));
  assert.deepEqual([edges.length, edges.filter((index) => index % 3 !== 0)], [12, []]);
});

test('the editor and the operations predict the same for a file with no sentence marks', async () => {
  const text = `${TOY_TEXT.replaceAll('\tdisamb', '')
    .replace(/^(\t.*)?\n/gm, '')
    .split('\n')
    .slice(0, 400)
    .join('\n')}\n`;
  const model = await loadModel();
  const analysis = new DocumentAnalysis(formatNamed('plain'), text);
  analysis.useModel(model);
  const [block] = analysis.corpus.blocks;
  const inEditor = tokensOf(block).map((_, index) => analysis.predict({ block, index })?.confidence);
  assert.equal(inEditor.length, 400);
  assert.deepEqual(
    inEditor,
    model.predict(tokensOf(block), 'complete').map(({ confidence }) => confidence),
  );
});
