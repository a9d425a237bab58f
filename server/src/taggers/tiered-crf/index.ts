import * as z from 'zod';
import { normalised } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import { crfOptions } from '../crf-options';
import { Grammar } from '../grammar';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { defaultTiers, tierOf, type Tier } from '../tiers';
import { chainFor, transitions } from './features';
import { startingPoints, type Choice, type Remainder } from './remainder';
import { trainTiers } from './training';

const options = z.strictObject({
  ...crfOptions({ epochs: 3, learningRate: 0.1, dropout: 0.1 }),
  tiers: z.array(z.array(z.string()).min(1)).min(1).optional(),
});

interface TieredCrfData {
  readonly tiers: readonly (readonly string[])[];
  /** [tier] */
  readonly weights: readonly Weights[];
}

/** Shares out the probability of each group of rivals by the marginals of their values. */
function divide(probabilities: number[], { rivals }: Choice, marginals: readonly number[]): void {
  for (const group of rivals) {
    let total = 0;
    for (const { state } of group) total += marginals[state];
    for (const { state, candidates } of group) {
      for (const candidate of candidates) probabilities[candidate] *= marginals[state] / total;
    }
  }
}

/**
 * Algorithm 2: tier by tier, the CRF's best path strikes out candidates. A candidate's probability is the
 * product of its values' marginals, each taken among the candidates that share its earlier values.
 */
class TieredCrf implements Tagger {
  private readonly tiers: readonly Tier[];
  private readonly decoders: readonly CrfDecoder[];
  private readonly start: (word: Word) => Remainder;

  constructor({ tiers, weights }: TieredCrfData, tagset: Tagset) {
    this.tiers = tiers.map((names) => tierOf(names, tagset));
    this.decoders = weights.map((table) => new CrfDecoder(table, transitions));
    this.start = startingPoints(this.tiers, new Grammar(tagset));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    let remainders = words.map(this.start);
    const scores = words.map(({ candidates }) => candidates.map(() => 1));
    for (const [tier, decoder] of this.decoders.entries()) {
      if (remainders.every(({ choices }) => choices[tier].rivals.length === 0)) continue;
      const open = remainders.map((remainder, index) => remainder.openStates(tier, constraints?.[index]));
      const posterior = decoder.decode(chainFor(remainders, tier), open);
      for (const [index, { choices }] of remainders.entries()) {
        if (choices[tier].rivals.length > 0)
          divide(scores[index], choices[tier], posterior.unmaskedMarginals(index));
      }
      const path = decoder.lattice.bestPath(open);
      remainders = remainders.map((remainder, index) => remainder.after(this.tiers, tier, path[index]));
    }
    return scores.map(normalised);
  }
}

/** WCRFT, of Radziszewski's "A tiered CRF tagger for Polish" (2013). */
export const tieredCrf: TaggerKind<z.infer<typeof options>, TieredCrfData> = {
  name: 'tiered-crf',
  options,
  cost: 1,

  train(sentences, { tiers: asked, ...settings }, context) {
    const tiers = asked ?? defaultTiers(context.tagset);
    const resolved = tiers.map((names) => tierOf(names, context.tagset));
    return { tiers, weights: trainTiers(sentences, resolved, settings, context) };
  },

  load: (data, tagset) => new TieredCrf(data, tagset),
};
