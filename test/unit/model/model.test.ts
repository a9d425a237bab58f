import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { pack, unpack } from '../../../server/src/model/container';
import type { ModelData } from '../../../server/src/model/model-data';
import { openModel } from '../../../server/src/model/model-file';
import { configFor } from '../../../server/src/training/config';
import type { TrainingOptions } from '../../../server/src/training/options';
import { trainModel } from '../../../server/src/training/train';
import { assertClose } from '../../support/numbers';
import { SMALL_NETWORK, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';

const trainFile = async (options: TrainingOptions, corpus = TOY_CORPUS) =>
  pack(await trainModel(corpus, configFor(options), { builtin: 'polish', added: [] }));
const open = (file: Buffer) => openModel(unpack(file, 'toy.model') as ModelData);

/** One for each way that a model treats its taggers. taggers/contract.test.ts covers every tagger alone. */
const SETUPS: Record<string, TrainingOptions> = {
  'one tagger': { taggers: ['crf'] },
  'a costly tagger': { taggers: ['neural'], taggerOptions: { neural: SMALL_NETWORK } },
  'a tagger that may choose several': { taggers: ['naive-bayes'] },
  'two under a voter': { taggers: ['crf', 'tiered-crf'], voter: 'total-precision' },
};

for (const [name, options] of Object.entries(SETUPS)) {
  describe(name, async () => {
    const file = await trainFile(options);
    const model = await open(file);
    const predict = (text: string, index: number) => model.predict(tokensOf(text), 'review')[index];

    test('settles a noun by its context', () => {
      assert.equal(predict('Mówię o białej mrówce .', 3).readings[0].tag.text, 'subst:sg:loc:f');
      assert.equal(predict('Pomagam białej mrówce .', 2).readings[0].tag.text, 'subst:sg:dat:f');
    });

    test('gives probabilities that sum to 1, likeliest first', () => {
      for (const { readings } of model.predict(tokensOf('Xyz 12 kurze - 😀 mają'), 'forms')) {
        const probabilities = readings.map(({ probability }) => probability);
        assertClose([sum(probabilities)], [1]);
        assert.deepEqual(
          probabilities,
          probabilities.toSorted((a, b) => b - a),
        );
      }
    });

    // The other taggers learn from this corpus that the word before the adjective is all that they need.
    if (options.taggers!.every((tagger) => tagger.endsWith('crf')))
      test("conditions a token on its neighbour's choice", () => {
        const dative = (text: string) =>
          predict(text, 0).readings.find(({ tag }) => tag.text === 'adj:sg:dat:f:pos')!.probability;
        assert.ok(dative('małej kozie/koza/subst:sg:dat:f') > dative('małej kozie/koza/subst:sg:loc:f'));
      });

    test('predicts a decided token without its own choice', () => {
      assert.deepEqual(
        predict('małej kozie/koza/subst:sg:dat:f', 1).readings,
        predict('małej kozie/koza/subst:sg:loc:f', 1).readings,
      );
    });

    test('is the same for the same seed', async () => {
      assert.ok((await trainFile(options)).equals(file));
    });
  });
}

describe('a model', async () => {
  const file = await trainFile({});
  const model = await open(file);

  test("keeps to a token's own list, with dots expanded, unless it is only a choice or ign", () => {
    const tags = (...readings: [string, boolean][]) => {
      const token = {
        form: 'kury',
        spaceBefore: true,
        readings: readings.map(([tag, chosen]) => ({ lemma: 'kura', tag, chosen })),
      };
      return model
        .predict([token], 'retag')[0]
        .readings.map(({ tag }) => tag.text)
        .sort();
    };
    assert.deepEqual(tags(['subst:pl:nom.acc:f', false]), ['subst:pl:acc:f', 'subst:pl:nom:f']);
    assert.deepEqual(tags(['interj', true], ['ign', false]), tags());
  });

  test('predicts a very long sentence in windows, token for token', () => {
    const predictions = model.predict(tokensOf(Array(700).fill('Mówię o małej kozie .').join(' ')), 'forms');
    assert.equal(predictions.length, 3500);
    assert.ok(
      predictions.every(
        ({ readings }, index) => readings[0].lemma === ['mówić', 'o', 'mały', 'koza', '.'][index % 5],
      ),
    );
  });

  test('comes out otherwise for another seed', async () => {
    const taggersOf = (bytes: Buffer) => (unpack(bytes, '') as ModelData).taggers;
    assert.notDeepEqual(taggersOf(await trainFile({ seed: 2 })), taggersOf(file));
  });

  test('is measured on sentences that it was not trained on', () => {
    assert.equal(
      model.info.trainedOn.tokens + model.info.heldOut!.tokens,
      TOY_CORPUS.sentences.flat().length,
    );
  });

  test('of one sentence works, and calls nothing confident', async () => {
    const tiny = await open(
      await trainFile({ preset: 'best' }, { ...TOY_CORPUS, sentences: TOY_CORPUS.sentences.slice(0, 1) }),
    );
    assert.equal(tiny.predict(tokensOf('qqq 7'), 'forms').length, 2);
    assert.ok(tiny.threshold() > 1);
  });

  test('file that is truncated, damaged, newer or something else is refused by name', () => {
    const changed = (at: number) => Buffer.from(file).fill(file[at] === 99 ? 0 : 99, at, at + 1);
    assert.throws(() => open(file.subarray(0, 5)), /toy\.model is truncated/);
    assert.throws(() => open(file.subarray(0, -1)), /toy\.model is truncated/);
    assert.throws(() => open(changed(100)), /toy\.model is damaged/);
    assert.throws(() => open(changed(8)), /toy\.model has format version 99, which is newer/);
    assert.throws(() => open(Buffer.from('<xml/>')), /toy\.model is not a Disamb model/);
  });
});
