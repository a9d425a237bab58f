import { getOrAdd } from '../../base/collections';
import { combine, hashSet } from '../../base/hash';
import { WordCache } from '../../morphology/word-cache';
import type { Tagset } from '../../tagset/tagset';
import { InitialCandidates, type RemainingCandidates } from '../tiered/remaining-candidates';
import type { Tier, TierNames } from '../tiers';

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
  /** [option] its value in this tier. */
  private readonly optionValues: readonly number[];
  /** Whether all its tags have one value in this tier, so that there is nothing to narrow. */
  private readonly isUniform: boolean;
  private readonly next: (TierState | undefined)[] = [];

  constructor(
    private readonly tiers: readonly Tier[],
    readonly tier: number,
    readonly remaining: RemainingCandidates,
    previous?: TierState,
  ) {
    const { candidates, visible } = remaining;
    const valueOf = (candidate: number): number => remaining.candidateValue(tier, candidate);
    const values = (this.optionValues = [...new Set(candidates.map(valueOf))]);
    this.options =
      values.length === 1
        ? [candidates]
        : values.map((value) => candidates.filter((at) => valueOf(at) === value));
    this.classes = tier === 0 ? 0 : hashSet(visible.map((tag) => tag.classIndex));
    this.labels = values.map((value) => combine(this.classes, value));
    const visibleValues = visible.map((tag) => tiers[tier].valueOf(tag));
    this.values = combine(this.classes, hashSet(visibleValues));
    this.isUniform = values.length === 1 && visibleValues.every((value) => value === values[0]);
    this.tags = previous?.remaining === remaining ? previous.tags : hashSet(visible.map((tag) => tag.hash));
  }

  /** The state in the next tier, once this one has taken an option or stayed `UNSOLVED`. */
  after(option: number): TierState {
    return (this.next[option + 1] ??= new TierState(this.tiers, this.tier + 1, this.leftBy(option), this));
  }

  /** The options that keep one of these candidates. */
  optionsWith(allowed: readonly boolean[] | undefined): number[] {
    return [...this.options.keys()].filter(
      (option) => !allowed || this.options[option].some((candidate) => allowed[candidate]),
    );
  }

  private leftBy(option: number): RemainingCandidates {
    if (option === UNSOLVED || this.isUniform) return this.remaining;
    return this.remaining.narrowed(this.tier, this.optionValues[option]);
  }
}

/** Gives each word its state in the first tier. Words with the same tags share one. */
export function firstStates(tiers: TierNames, tagset: Tagset): WordCache<TierState> {
  // An empty tier at the end holds what the last real one leaves.
  const initial = new InitialCandidates([...tiers, []], tagset);
  const states = new WeakMap<RemainingCandidates, TierState>();
  return new WordCache((word) =>
    getOrAdd(states, initial.of(word), (start) => new TierState(initial.tiers, 0, start)),
  );
}
