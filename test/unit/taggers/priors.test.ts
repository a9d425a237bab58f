import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { normalised } from '../../../server/src/base/collections';
import { naiveBayes } from '../../../server/src/taggers/naive-bayes';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { tieredCrf } from '../../../server/src/taggers/tiered-crf';
import { NKJP } from '../../../server/src/tagset/builtin';
import { assertClose } from '../../support/numbers';
import { contextOf, sentenceOf, times, trained } from './counting-taggers';

/** Nothing here is ambiguous, so only the priors can tell candidates apart. */
const PLAIN = ['a/qub*'];
const WORD = 'x/qub=0.2,conj=0.8';

for (const [kind, power] of [
  [tieredCrf, 1],
  [naiveBayes, 1.5],
] as [TaggerKind, number][]) {
  describe(kind.name, () => {
    test('with nothing learned, the odds are a power of the priors', () => {
      const [scores] = trained(kind, PLAIN).score(WORD);
      assertClose(scores, normalised([0.2 ** power, 0.8 ** power]), 1e-3);
    });

    test('a model from before the prior was stored leaves it out', () => {
      const { priorWeight, ...old } = trained(kind, PLAIN).data as { priorWeight: number };
      assert.equal(priorWeight, power);
      assertClose(kind.load(old, NKJP).score(sentenceOf(WORD).words)[0], [0.5, 0.5], 1e-3);
    });

    test('the context can outweigh the prior', () => {
      const lines = times(60, 'a/adv* x/qub=0.3*,conj=0.7', 'b/interp* x/qub=0.3,conj=0.7*');
      const { choices } = trained(kind, lines);
      assert.deepEqual(
        [choices('a/adv x/qub=0.3,conj=0.7')[1], choices('b/interp x/qub=0.3,conj=0.7')[1]],
        [0, 1],
      );
    });
  });
}

test("tiered-crf's tiers multiply back to the priors", () => {
  const [scores] = trained(tieredCrf, PLAIN).score('x/qub=0.4,subst:sg:nom:f=0.35,subst:sg:gen:f=0.25');
  assertClose(scores, [0.4, 0.35, 0.25], 1e-6);
});

test('tiered-crf learns nothing about a word from a supplied tag', () => {
  const { score } = trained(tieredCrf, times(30, 'x/conj=0.8,qub=0.2*+'));
  assertClose(score(WORD)[0], [0.2, 0.8], 1e-6);
});

test('tiered-crf goes on without the prior from a model that had none', () => {
  const { tiers, weights } = trained(tieredCrf, PLAIN).data;
  const context = { ...contextOf(), learnedTokens: 1 };
  const data = tieredCrf.resume!(
    { tiers, weights },
    PLAIN.map(sentenceOf),
    tieredCrf.options.parse({}),
    context,
  );
  assert.equal(data.priorWeight, 0);
});
