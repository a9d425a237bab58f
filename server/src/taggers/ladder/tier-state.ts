import { getOrAdd } from '../../base/collections';
import { combine, hashSet } from '../../base/hash';
import { WordCache } from '../../morphology/word-cache';
import type { Tagset } from '../../tagset/tagset';
import { InitialCandidates, type RemainingCandidates } from '../tiered/remaining-candidates';
import type { TierNames } from '../tiers';

/** In place of an option or a label, for a token that is not solved. */
export const UNSOLVED = -1;

/** A token's remaining candidates at the start of one tier, in the paper's terms. */
export class TierState {
  /** [option] the remaining candidates that have one value in this tier. Earlier options win ties. */
  readonly options: readonly (readonly number[])[];
  /** [option] its class and value, hashed: the paper's t. */
  readonly labels: readonly number[];
  /** The classes that earlier tiers have left, hashed. */
  readonly classes: number;
  /** The ambiguity class of this tier's values: the paper's g. */
  readonly values: number;
  /** The ambiguity class of whole tags: the paper's c. */
  readonly tags: number;
  /** [option] the index of its value among the tier's states. */
  private readonly states: readonly number[];
  private readonly next: (TierState | undefined)[] = [];

  constructor(
    readonly remaining: RemainingCandidates,
    readonly tier: number,
  ) {
    const { candidates, view } = remaining;
    const { states, stateOf } = remaining.valuesIn(tier);
    const ambiguity = remaining.ambiguityIn(tier);
    this.states = states.size === 1 ? [0] : [...new Set(candidates.map((candidate) => stateOf[candidate]))];
    this.options = this.states.map((state) => remaining.candidatesWith(tier, state));
    this.classes = tier === 0 ? 0 : view.classes;
    this.labels = this.states.map((state) => combine(this.classes, states.labels[state]));
    this.values = combine(this.classes, ambiguity.key);
    this.tags = hashSet(ambiguity.tags.map((tag) => tag.hash));
  }

  /** The state in the next tier, once this one has taken an option or stayed `UNSOLVED`. */
  after(option: number): TierState {
    const { remaining, tier } = this;
    return (this.next[option + 1] ??= new TierState(
      option === UNSOLVED ? remaining : remaining.narrowed(tier, this.states[option]),
      tier + 1,
    ));
  }

  /** The options that keep one of these candidates. */
  optionsWith(allowed: readonly boolean[] | undefined): number[] {
    return [...this.options.keys()].filter(
      (option) => !allowed || this.options[option].some((candidate) => allowed[candidate]),
    );
  }
}

/** Gives each word its state in the first tier. Words with the same tags share one. */
export function firstStates(tiers: TierNames, tagset: Tagset): WordCache<TierState> {
  // An empty tier at the end holds what the last real one leaves.
  const initial = new InitialCandidates([...tiers, []], tagset);
  const states = new WeakMap<RemainingCandidates, TierState>();
  return new WordCache((word) => getOrAdd(states, initial.of(word), (start) => new TierState(start, 0)));
}
