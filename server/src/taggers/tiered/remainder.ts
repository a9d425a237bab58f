import { BoundedMap, getOrAdd } from '../../base/collections';
import { States } from '../../learners/crf/chain';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import type { Tier } from '../tiers';
import { Dilemma, viewOf, type View } from './view';

/** A list of candidates in one tier, whatever was decided before. */
export interface Choice {
  /** The values that the candidates have in this tier. */
  readonly states: States;
  /** [candidate] the index of its value among the states. */
  readonly stateOf: readonly number[];
  /** [candidate] the first of those that no earlier tier tells from it. Undefined if this tier parts none either. */
  readonly groupOf?: readonly number[];
}

/** What the remainders of one list of candidates share. */
interface Origin {
  readonly tiers: readonly Tier[];
  readonly grammar: Grammar;
  readonly choices: readonly Choice[];
}

const ONLY_STATE = [true];

/** A list of candidates partly disambiguated: a node of a tree that grows as tiers decide. */
export class Remainder {
  readonly view: View;
  private dilemmas?: (Dilemma | undefined)[];
  private narrower?: Map<number, Remainder>;

  constructor(
    private readonly origin: Origin,
    /** The indices of the candidates still in play. */
    readonly candidates: readonly number[],
    /** What is left of the ambiguity class. */
    private readonly visible: readonly Tag[],
  ) {
    this.view = viewOf(visible, origin.grammar);
  }

  choice(tier: number): Choice {
    return this.origin.choices[tier];
  }

  dilemma(tier: number): Dilemma {
    const { tiers, grammar } = this.origin;
    return ((this.dilemmas ??= [])[tier] ??= new Dilemma(this.visible, tiers[tier], grammar));
  }

  /** [state] whether a candidate still in play, and allowed, has it. */
  openStates(tier: number, allowed?: readonly boolean[]): readonly boolean[] {
    const { states, stateOf } = this.choice(tier);
    if (states.size === 1) return ONLY_STATE;
    const open = states.labels.map(() => false);
    for (const candidate of this.candidates)
      if (allowed?.[candidate] ?? true) open[stateOf[candidate]] = true;
    return open;
  }

  /** What is left once the tier has taken this state. */
  after(tier: number, state: number): Remainder {
    const { tiers } = this.origin;
    const { states, stateOf } = this.choice(tier);
    if (states.size === 1 || (this.candidates.length === 1 && this.visible.length === 1)) return this;
    return getOrAdd((this.narrower ??= new Map<number, Remainder>()), state * tiers.length + tier, () => {
      const candidates = this.candidates.filter((candidate) => stateOf[candidate] === state);
      const matching = this.visible.filter((tag) => tiers[tier].valueOf(tag) === states.labels[state]);
      // A candidate from outside the ambiguity class must not show its other values to later tiers.
      const visible = matching.length > 0 ? matching : this.visible;
      const same = candidates.length === this.candidates.length && visible.length === this.visible.length;
      return same ? this : new Remainder(this.origin, candidates, visible);
    });
  }
}

const CACHED_LISTS = 50_000;

/** Gives each word its remainder before the first tier. Words with the same tags share one. */
export class Remainders {
  private readonly byWord = new WordCache((word) =>
    getOrAdd(this.byTags, tagsKey(word), () => this.start(word)),
  );
  private readonly byTags = new BoundedMap<string, Remainder>(CACHED_LISTS);
  private readonly states = new Map<string, States>();
  private readonly unanimous = new Map<number, Choice>();

  constructor(
    readonly tiers: readonly Tier[],
    private readonly grammar: Grammar,
  ) {}

  of(word: Word): Remainder {
    return this.byWord.get(word);
  }

  private start({ candidates, ambiguityClass }: Word): Remainder {
    const origin = {
      tiers: this.tiers,
      grammar: this.grammar,
      choices: this.choicesOf(candidates.map(({ tag }) => tag)),
    };
    return new Remainder(
      origin,
      [...candidates.keys()],
      ambiguityClass.map(({ tag }) => tag),
    );
  }

  private choicesOf(tags: readonly Tag[]): Choice[] {
    let groups = tags.map(() => 0);
    return this.tiers.map((tier) => {
      const values = tags.map((tag) => tier.valueOf(tag));
      if (values.every((value) => value === values[0])) {
        return getOrAdd(this.unanimous, values[0], (value) => ({
          states: this.statesFor([value]),
          stateOf: [],
        }));
      }
      const states = this.statesFor([...new Set(values)].sort((a, b) => a - b));
      const before = groups;
      groups = values.map((value, candidate) =>
        values.findIndex((other, at) => other === value && before[at] === before[candidate]),
      );
      const parts = groups.some((group, candidate) => group !== before[candidate]);
      return {
        states,
        stateOf: values.map((value) => states.labels.indexOf(value)),
        groupOf: parts ? before : undefined,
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
