import { getOrAdd } from '../../base/collections';
import { States } from '../../learners/crf/chain';
import { combine, hashSet, hashText } from '../../learners/hash';
import type { Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import type { Tier } from '../tiers';

/** What features can see of a word, given the tags that earlier tiers have left it. */
export interface View {
  readonly form: number;
  readonly classes: number;
  readonly numbers: number;
  readonly genders: number;
  readonly cases: number;
  /** The combinations of number, gender and case that it can agree in. */
  readonly agreements: readonly number[];
  /** Whether it starts with an upper-case letter, and whether with a lower-case one. */
  readonly initial: number;
}

export const OUTSIDE: View = {
  form: 1,
  classes: 1,
  numbers: 1,
  genders: 1,
  cases: 1,
  agreements: [],
  initial: 0,
};

function viewOf({ form }: Word, tags: readonly Tag[], grammar: Grammar): View {
  return {
    form: hashText(form),
    classes: hashSet(tags.map((tag) => tag.classIndex)),
    numbers: hashSet(tags.map((tag) => grammar.number(tag))),
    genders: hashSet(tags.map((tag) => grammar.gender(tag))),
    cases: hashSet(tags.map((tag) => grammar.case(tag))),
    agreements: [...new Set(tags.map((tag) => grammar.agreement(tag)))].filter((value) => value !== 0),
    initial: combine(Number(/^\p{Lu}/u.test(form)), Number(/^\p{Ll}/u.test(form))),
  };
}

/** One word's part in one tier, whatever was decided before. */
export interface Choice {
  /** The values that its candidates have in this tier. */
  readonly states: States;
  /** [candidate] the index of its value among the states. */
  readonly stateOf: readonly number[];
  /** The candidates that no earlier tier tells apart, where this one does: for each state, those that have it. */
  readonly rivals: readonly (readonly { readonly state: number; readonly candidates: readonly number[] }[])[];
}

function choicesOf(
  { candidates }: Word,
  tiers: readonly Tier[],
  statesFor: (values: number[]) => States,
): Choice[] {
  let groups = [[...candidates.keys()]];
  return tiers.map((tier) => {
    const values = candidates.map(({ tag }) => tier.valueOf(tag));
    const states = statesFor([...new Set(values)].sort((a, b) => a - b));
    const stateOf = values.map((value) => states.labels.indexOf(value));
    const split = groups.map((group) =>
      [...new Set(group.map((candidate) => stateOf[candidate]))].map((state) => ({
        state,
        candidates: group.filter((candidate) => stateOf[candidate] === state),
      })),
    );
    groups = split
      .flat()
      .map((group) => group.candidates)
      .filter((group) => group.length > 1);
    return { states, stateOf, rivals: split.filter((group) => group.length > 1) };
  });
}

/** A word partly disambiguated: the node of a tree that grows as tiers decide, shared by its tokens. */
export class Remainder {
  readonly view: View;
  private readonly narrower = new Map<number, Remainder>();
  private readonly masks: (readonly boolean[] | undefined)[] = [];

  constructor(
    private readonly word: Word,
    readonly choices: readonly Choice[],
    private readonly grammar: Grammar,
    /** The indices of the candidates still in play. */
    readonly candidates: readonly number[],
    /** What is left of the ambiguity class. */
    private readonly visible: readonly Tag[],
  ) {
    this.view = viewOf(word, visible, grammar);
  }

  /** [state] whether a candidate still in play, and allowed, has it. */
  openStates(tier: number, allowed?: readonly boolean[]): readonly boolean[] {
    const { states, stateOf } = this.choices[tier];
    const compute = (): boolean[] =>
      states.labels.map((_, state) =>
        this.candidates.some((candidate) => stateOf[candidate] === state && (allowed?.[candidate] ?? true)),
      );
    return allowed ? compute() : (this.masks[tier] ??= compute());
  }

  /** What is left once the tier has taken this state. */
  after(tiers: readonly Tier[], tier: number, state: number): Remainder {
    const { states, stateOf } = this.choices[tier];
    if (states.size === 1) return this;
    return getOrAdd(this.narrower, state * tiers.length + tier, () => {
      const candidates = this.candidates.filter((candidate) => stateOf[candidate] === state);
      const matching = this.visible.filter((tag) => tiers[tier].valueOf(tag) === states.labels[state]);
      // A candidate from outside the ambiguity class must not show its other values to later tiers.
      const visible = matching.length > 0 ? matching : this.visible;
      const same = candidates.length === this.candidates.length && visible.length === this.visible.length;
      return same ? this : new Remainder(this.word, this.choices, this.grammar, candidates, visible);
    });
  }
}

/** Gives each word's remainder before the first tier. */
export function startingPoints(tiers: readonly Tier[], grammar: Grammar): (word: Word) => Remainder {
  const known = new WeakMap<Word, Remainder>();
  const states = new Map<string, States>();
  const statesFor = (values: number[]): States =>
    getOrAdd(
      states,
      values.join(),
      () => new States(values.map((label) => ({ label, parts: [label], features: [] }))),
    );
  return (word) =>
    getOrAdd(known, word, () => {
      const visible = word.ambiguityClass.map(({ tag }) => tag);
      return new Remainder(
        word,
        choicesOf(word, tiers, statesFor),
        grammar,
        [...word.candidates.keys()],
        visible,
      );
    });
}
