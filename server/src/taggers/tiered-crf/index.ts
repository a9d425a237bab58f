import * as z from 'zod';
import { normalised } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import { crfOptions } from '../crf-options';
import { Grammar } from '../grammar';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { defaultTiers, tierOf } from '../tiers';
import { chainFor, spellingsOf, transitions } from './features';
import { Remainders, type Choice } from './remainder';
import { trainTiers } from './training';

const options = z.strictObject({
  ...crfOptions({ epochs: 4, learningRate: 0.07 }),
  tiers: z.array(z.array(z.string()).min(1)).min(1).optional(),
});

interface TieredCrfData {
  readonly tiers: readonly (readonly string[])[];
  /** [tier] */
  readonly weights: readonly Weights[];
}

/** Shares out the probability of each group of candidates by the marginals of their values. */
function divide(
  probabilities: number[],
  { stateOf, groupOf = [] }: Choice,
  marginals: readonly number[],
): void {
  const totals = groupOf.map(() => 0);
  for (const [candidate, group] of groupOf.entries()) {
    let first = group;
    while (groupOf[first] !== group || stateOf[first] !== stateOf[candidate]) first++;
    if (first === candidate) totals[group] += marginals[stateOf[candidate]];
  }
  for (const [candidate, group] of groupOf.entries())
    probabilities[candidate] *= marginals[stateOf[candidate]] / totals[group];
}

/**
 * Algorithm 2: tier by tier, the CRF's best path strikes out candidates. A candidate's probability is the
 * product of its values' marginals, each taken among the candidates that share its earlier values.
 */
class TieredCrf implements Tagger {
  private readonly decoders: readonly CrfDecoder[];
  private readonly starts: Remainders;

  constructor({ tiers, weights }: TieredCrfData, tagset: Tagset) {
    this.decoders = weights.map((table) => new CrfDecoder(table, transitions));
    this.starts = new Remainders(
      tiers.map((names) => tierOf(names, tagset)),
      new Grammar(tagset),
    );
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const spellings = spellingsOf(words);
    let remainders = words.map((word) => this.starts.of(word));
    const scores = words.map(({ candidates }) => candidates.map(() => 1));
    for (const [tier, decoder] of this.decoders.entries()) {
      const choices = remainders.map((remainder) => remainder.choice(tier));
      const open = remainders.map((remainder, index) => remainder.openStates(tier, constraints?.[index]));
      let path = open.map((states) => states.indexOf(true));
      if (choices.some(({ groupOf }) => groupOf)) {
        const posterior = decoder.decode(chainFor(spellings, remainders, tier), open);
        for (const [index, choice] of choices.entries()) {
          if (choice.groupOf) divide(scores[index], choice, posterior.unmaskedMarginals(index));
        }
        path = decoder.lattice.bestPath(open);
      }
      remainders = remainders.map((remainder, index) => remainder.after(tier, path[index]));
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
