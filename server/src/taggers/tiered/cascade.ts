import { normalised } from '../../base/collections';
import type { Constraints, Word } from '../../morphology/word';
import type { Scores } from '../tagger';
import type { InitialCandidates, RemainingCandidates, TierValues } from './remaining-candidates';

/** A sentence as one tier has to decide it. */
export interface TierStep {
  readonly tier: number;
  readonly remaining: readonly RemainingCandidates[];
  /** [token][state] whether it may be taken. */
  readonly open: readonly (readonly boolean[])[];
  /** Scores the tokens whose candidates the tier tells apart. Every state needs a positive weight, open or not. */
  readonly weigh: (weightsAt: (token: number) => readonly number[]) => void;
}

/** Shares out the probability of each group of candidates by the marginals of their values. */
function divide(
  probabilities: number[],
  { stateOf, groupOf = [] }: TierValues,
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
 * Tier by tier, `decide` gives each token a state, which strikes out candidates. A candidate's probability is
 * the product of its values' shares, each taken among the candidates that have its earlier values.
 */
export function scoreByTiers(
  words: readonly Word[],
  constraints: Constraints | undefined,
  initial: InitialCandidates,
  decide: (step: TierStep) => readonly number[],
): Scores {
  let remaining = words.map((word) => initial.of(word));
  const scores = words.map(({ candidates }) => candidates.map(() => 1));
  for (const tier of initial.tiers.keys()) {
    const values = remaining.map((token) => token.valuesIn(tier));
    const open = remaining.map((token, index) => token.openStates(tier, constraints?.[index]));
    const weigh: TierStep['weigh'] = (weightsAt) => {
      for (const [index, own] of values.entries())
        if (own.groupOf) divide(scores[index], own, weightsAt(index));
    };
    const path = values.some(({ groupOf }) => groupOf)
      ? decide({ tier, remaining, open, weigh })
      : open.map((states) => states.indexOf(true));
    remaining = remaining.map((token, index) => token.after(tier, path[index]));
  }
  return scores.map(normalised);
}

/** Narrows a training sentence to the right values of one tier. Undecided tokens stay as they are. */
export function narrowedToGold(
  remaining: readonly RemainingCandidates[],
  gold: Constraints,
  tier: number,
): RemainingCandidates[] {
  return remaining.map((token, index) =>
    gold[index] ? token.after(tier, token.openStates(tier, gold[index]).indexOf(true)) : token,
  );
}

export function severalOpen(open: readonly boolean[]): boolean {
  return open.indexOf(true) !== open.lastIndexOf(true);
}
