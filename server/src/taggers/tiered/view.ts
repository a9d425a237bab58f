import { hashSet } from '../../base/hash';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import type { Tier } from '../tiers';

/** What features can see of a word's remaining tags. Sets of values are hashed. */
export interface View {
  readonly classes: number;
  readonly numbers: number;
  readonly genders: number;
  readonly cases: number;
  /** The combinations of number, gender and case that it can agree in. */
  readonly agreements: readonly number[];
}

export function viewOf(tags: readonly Tag[], grammar: Grammar): View {
  return {
    classes: hashSet(tags.map((tag) => tag.classIndex)),
    numbers: hashSet(tags.map((tag) => grammar.number(tag))),
    genders: hashSet(tags.map((tag) => grammar.gender(tag))),
    cases: hashSet(tags.map((tag) => grammar.case(tag))),
    agreements: [...new Set(tags.map((tag) => grammar.agreement(tag)))].filter((value) => value !== 0),
  };
}

const OUTSIDE: View = { classes: 1, numbers: 1, genders: 1, cases: 1, agreements: [] };

/** The index may lie outside the sentence. */
export function viewAt(tokens: readonly { readonly view: View }[], index: number): View {
  return index >= 0 && index < tokens.length ? tokens[index].view : OUTSIDE;
}

/** 1 when the words can agree in number, gender and case, and else 0. */
export function agree(first: View, second: View, third = second): number {
  for (const value of first.agreements)
    if (second.agreements.includes(value) && third.agreements.includes(value)) return 1;
  return 0;
}

/** The values that one tier has to choose among in what is left of an ambiguity class. */
export class TierAmbiguity {
  /** [tag] its value in the tier. */
  readonly values: readonly number[];
  /** The hash of the set of values. */
  readonly key: number;
  readonly ambiguous: boolean;
  private readonly agreements: readonly number[];

  constructor(
    readonly tags: readonly Tag[],
    tier: Tier,
    grammar: Grammar,
  ) {
    this.values = tags.map((tag) => tier.valueOf(tag));
    this.key = hashSet(this.values);
    this.ambiguous = this.values.some((value) => value !== this.values[0]);
    this.agreements = tags.map((tag) => grammar.agreement(tag));
  }

  /** The hash of the values with which the word can agree with another in number, gender and case. */
  agreeingWith({ agreements }: View): number {
    if (agreements.length === 0) return 0;
    return hashSet(this.values.filter((_, tag) => agreements.includes(this.agreements[tag])));
  }
}
