import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { train } from '../../../server/src/api';
import { writtenTokens } from '../../../server/src/corpus/multiwords';
import { seededRandom } from '../../../server/src/learners/random';
import { logOdds, trainLogistic } from '../../../server/src/learners/logistic';
import type { Model } from '../../../server/src/model/model';
import { loadModel } from '../../../server/src/model/model-file';
import { segmentText } from '../../../server/src/model/running-text';
import { folderWith } from '../../support/cli';
import { assertClose } from '../../support/numbers';
import { ROOT } from '../../support/shared';

test('logistic regression finds the odds in its examples, on top of the prior', () => {
  const examples = Array.from({ length: 800 }, (_, at) => ({
    features: [at % 2],
    prior: 1,
    isPositive: at % 2 === 0 ? at % 8 > 0 : at % 4 === 1,
  }));
  const weights = trainLogistic(examples, 4, seededRandom(1));
  assertClose(
    [0, 1].map((feature) => 1 + logOdds(weights, [feature])),
    [Math.log(3), 0],
    0.15,
  );
});

/**
 * A made-up language, against each Polish rule: `Hr.` keeps its full stop, a hyphen joins, `;` ends a sentence,
 * `vom` is `von` and `dem`, and `ki` is a word of its own.
 */
function corpus() {
  const stem = (at: number) => `${'bdfghlmnprst'[at % 12]}a${'bdfghlmnprst'[Math.floor(at / 12) % 12]}o`;
  const row = (id: number | string, form: string, upos = '_', misc = '_') =>
    `${id}\t${form}\t${form}\t${upos}\t_\t_\t_\t_\t_\t${misc}\n`;
  return Array.from({ length: 140 }, (_, at) =>
    [
      row(1, 'Hr.', 'NOUN'),
      row(2, `X${stem(at)}`, 'PROPN'),
      row('3-4', 'vom') + row(3, 'von', 'ADP') + row(4, 'dem', 'DET'),
      row('5-6', `${stem(at + 1)}ki`) + row(5, stem(at + 1), 'NOUN') + row(6, 'ki', 'ADP'),
      row(7, `${stem(at + 2)}-${stem(at + 3)}`, 'VERB', 'SpaceAfter=No'),
      row(8, at % 2 === 0 ? ';' : '.', 'PUNCT'),
    ].join(''),
  ).join('\n');
}

const TEXT = 'Hr. Zeta vom veweki kiwu-zexi; Hr. Zeta Vom kiwu.';
const shown = (model: Model, segmenter = model.segmenter) =>
  [...segmentText(TEXT, model, segmenter)].map(({ tokens }) =>
    writtenTokens(tokens)
      .map(({ form, words }) =>
        words.length > 1 ? `${form}=${words.map((one) => one.form).join('+')}` : form,
      )
      .join(' '),
  );
const EXPECTED = ['Hr. Zeta vom=von+dem veweki=vewe+ki kiwu-zexi ;', 'Hr. Zeta Vom=Von+dem kiwu .'];

test("a model learns its corpus's tokens, sentences and multiword tokens", async () => {
  const folder = folderWith({ 'a.conllu': corpus() });
  const output = join(folder, 'a.model');
  await train(join(folder, 'a.conllu'), { output });
  const model = await loadModel({ model: output });
  assert.deepEqual(shown(model), EXPECTED);
  assert.deepEqual(shown(model, {}), ['Hr .', 'Zeta vom veweki kiwu - zexi ; Hr .', 'Zeta Vom kiwu .']);
});

test('the rules stay where they do better on the held-out sentences', async () => {
  // Every tenth sentence is held out, and there the corpus cuts at a hyphen, as the rules do.
  const cut = (sentence: string) =>
    sentence.replace(/^7\t(\w+)-(\w+)(.*)\n8/m, '7\t$1$3\n8\t-$3\n9\t$2$3\n10');
  const text = corpus()
    .split('\n\n')
    .map((sentence, at) => (at % 10 === 9 ? cut(sentence) : sentence))
    .join('\n\n');
  const folder = folderWith({ 'a.conllu': text.replaceAll('Hr.', 'Hr') });
  await train(join(folder, 'a.conllu'), { output: join(folder, 'a.model') });
  const { segmenter } = await loadModel({ model: join(folder, 'a.model') });
  assert.deepEqual(Object.keys(segmenter!), ['expansions', 'sentences']);
});

// It was trained on that corpus. Never train it again.
test('a model of format version 2 segments as it always did', async () => {
  assert.deepEqual(
    shown(await loadModel({ model: join(ROOT, 'test', 'fixtures', 'models', 'version-2.model') })),
    EXPECTED,
  );
});
