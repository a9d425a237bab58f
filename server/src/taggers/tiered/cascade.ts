import { normalised } from '../../base/collections';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import { Grammar } from '../grammar';
import type { Scores } from '../tagger';
import { tierOf, type TierNames } from '../tiers';
import { Remainders, type Choice, type Remainder } from './remainder';

export function remaindersFor(tiers: TierNames, tagset: Tagset): Remainders {
  return new Remainders(
    tiers.map((names) => tierOf(names, tagset)),
    new Grammar(tagset),
  );
}

/** One tier's turn at a sentence. */
export interface Turn {
  readonly tier: number;
  readonly remainders: readonly Remainder[];
  /** [token][state] whether it may be taken. */
  readonly open: readonly (readonly boolean[])[];
  /** Takes a positive weight for each state, open or not, of the tokens whose candidates the tier parts. */
  readonly weigh: (weightsAt: (token: number) => readonly number[]) => void;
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
 * Tier by tier, `decide` gives each token a state, which strikes out candidates. A candidate's probability is
 * the product of its values' shares, each taken among the candidates that have its earlier values.
 */
export function scoreByTiers(
  words: readonly Word[],
  constraints: Constraints | undefined,
  starts: Remainders,
  decide: (turn: Turn) => readonly number[],
): Scores {
  let remainders = words.map((word) => starts.of(word));
  const scores = words.map(({ candidates }) => candidates.map(() => 1));
  for (const tier of starts.tiers.keys()) {
    const choices = remainders.map((remainder) => remainder.choice(tier));
    const open = remainders.map((remainder, index) => remainder.openStates(tier, constraints?.[index]));
    const weigh: Turn['weigh'] = (weightsAt) => {
      for (const [index, choice] of choices.entries())
        if (choice.groupOf) divide(scores[index], choice, weightsAt(index));
    };
    const path = choices.some(({ groupOf }) => groupOf)
      ? decide({ tier, remainders, open, weigh })
      : open.map((states) => states.indexOf(true));
    remainders = remainders.map((remainder, index) => remainder.after(tier, path[index]));
  }
  return scores.map(normalised);
}

/** What is left of a training sentence once the tier has decided rightly. Undecided tokens stay as they are. */
export function rightlyDecided(
  remainders: readonly Remainder[],
  gold: Constraints,
  tier: number,
): Remainder[] {
  return remainders.map((remainder, index) =>
    gold[index] ? remainder.after(tier, remainder.openStates(tier, gold[index]).indexOf(true)) : remainder,
  );
}

export function severalOpen(open: readonly boolean[]): boolean {
  return open.indexOf(true) !== open.lastIndexOf(true);
}
