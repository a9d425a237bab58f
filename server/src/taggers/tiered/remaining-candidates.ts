import { BoundedMap, getOrAdd } from '../../base/collections';
import { States } from '../../learners/crf/chain';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Tag, Tagset } from '../../tagset/tagset';
import { Grammar } from '../grammar';
import { tierOf, type Tier, type TierNames } from '../tiers';
import { TierAmbiguity, viewOf, type View } from './view';

/** The values that a word's candidates have in one tier, whatever earlier tiers decided. */
export interface TierValues {
  /** The distinct values. */
  readonly states: States;
  /** [candidate] the index of its value among the states. Empty where there is one state. */
  readonly stateOf: readonly number[];
  /**
   * [candidate] its group: the first candidate with the same values in all earlier tiers.
   * Undefined if this tier splits no group, and so has nothing to decide.
   */
  readonly groupOf?: readonly number[];
}

/** What stays the same while a word's candidates are narrowed. */
interface Shared {
  readonly source: InitialCandidates;
  /** [candidate] */
  readonly tags: readonly Tag[];
  /** [tier] computed on first use, as `ladder` needs none. */
  values: readonly TierValues[] | undefined;
}

const ONLY_STATE = [true];

/** The candidates of a word that the tiers so far have left. Narrowing leaves it unchanged. */
export class RemainingCandidates {
  private cachedView?: View;
  private ambiguities?: (TierAmbiguity | undefined)[];
  private narrower?: Map<number, RemainingCandidates>;

  constructor(
    private readonly shared: Shared,
    /** The indices of the remaining candidates. */
    readonly candidates: readonly number[],
    /** What is left of the ambiguity class. */
    readonly visible: readonly Tag[],
  ) {}

  get view(): View {
    return (this.cachedView ??= viewOf(this.visible, this.shared.source.grammar));
  }

  valuesIn(tier: number): TierValues {
    const { shared } = this;
    return (shared.values ??= shared.source.valuesByTier(shared.tags))[tier];
  }

  ambiguityIn(tier: number): TierAmbiguity {
    const { tiers, grammar } = this.shared.source;
    return ((this.ambiguities ??= [])[tier] ??= new TierAmbiguity(this.visible, tiers[tier], grammar));
  }

  /** The value that a candidate has in the tier. */
  candidateValue(tier: number, candidate: number): number {
    return this.shared.source.tiers[tier].valueOf(this.shared.tags[candidate]);
  }

  /** [state] whether a remaining candidate that is allowed has it. */
  openStates(tier: number, allowed?: readonly boolean[]): readonly boolean[] {
    const { states, stateOf } = this.valuesIn(tier);
    if (states.size === 1) return ONLY_STATE;
    const open = states.labels.map(() => false);
    for (const candidate of this.candidates)
      if (allowed?.[candidate] ?? true) open[stateOf[candidate]] = true;
    return open;
  }

  /** What is left of the candidates and the ambiguity class once the tier has taken this value. */
  narrowed(tier: number, value: number): RemainingCandidates {
    const { shared } = this;
    const candidates = this.candidates.filter((candidate) => this.candidateValue(tier, candidate) === value);
    const matching = this.visible.filter((tag) => shared.source.tiers[tier].valueOf(tag) === value);
    // A candidate from outside the ambiguity class must not show its other values to later tiers.
    const visible = matching.length > 0 ? matching : this.visible;
    const same = candidates.length === this.candidates.length && visible.length === this.visible.length;
    return same ? this : new RemainingCandidates(shared, candidates, visible);
  }

  /** As `narrowed`, but by state and cached. A tier with one state leaves the ambiguity class alone too. */
  after(tier: number, state: number): RemainingCandidates {
    const { states } = this.valuesIn(tier);
    if (states.size === 1 || (this.candidates.length === 1 && this.visible.length === 1)) return this;
    this.narrower ??= new Map();
    const key = state * this.shared.source.tiers.length + tier;
    return getOrAdd(this.narrower, key, () => this.narrowed(tier, states.labels[state]));
  }
}

const CACHED_LISTS = 50_000;

/** Gives each word's candidates as they are before the first tier. Words with the same tags share one. */
export class InitialCandidates {
  private readonly byWord = new WordCache((word) =>
    getOrAdd(this.byTags, tagsKey(word), () => this.start(word)),
  );
  private readonly byTags = new BoundedMap<string, RemainingCandidates>(CACHED_LISTS);
  private readonly states = new Map<string, States>();
  private readonly singleValued = new Map<number, TierValues>();
  readonly grammar: Grammar;
  readonly tiers: readonly Tier[];

  constructor(tiers: TierNames, tagset: Tagset) {
    this.grammar = new Grammar(tagset);
    this.tiers = tiers.map((names) => tierOf(names, tagset));
  }

  of(word: Word): RemainingCandidates {
    return this.byWord.get(word);
  }

  private start({ candidates, ambiguityClass }: Word): RemainingCandidates {
    const shared = { source: this, tags: candidates.map(({ tag }) => tag), values: undefined };
    const visible = ambiguityClass.map(({ tag }) => tag);
    return new RemainingCandidates(shared, [...candidates.keys()], visible);
  }

  valuesByTier(tags: readonly Tag[]): TierValues[] {
    let groups = tags.map(() => 0);
    return this.tiers.map((tier) => {
      const first = tier.valueOf(tags[0]);
      if (tags.every((tag) => tier.valueOf(tag) === first))
        return getOrAdd(this.singleValued, first, () => ({ states: this.statesFor([first]), stateOf: [] }));
      const values = tags.map((tag) => tier.valueOf(tag));
      const states = this.statesFor([...new Set(values)].sort((a, b) => a - b));
      const before = groups;
      groups = values.map((value, candidate) =>
        values.findIndex((other, at) => other === value && before[at] === before[candidate]),
      );
      const splits = groups.some((group, candidate) => group !== before[candidate]);
      return {
        states,
        stateOf: values.map((value) => states.labels.indexOf(value)),
        groupOf: splits ? before : undefined,
      };
    });
  }

  private statesFor(values: readonly number[]): States {
    return getOrAdd(
      this.states,
      values.join(),
      () => new States(values.map((label) => ({ label, parts: [label] }))),
    );
  }
}
