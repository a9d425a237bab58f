import { combine, hashSet, hashText } from '../../base/hash';
import type { Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';

/** The hashed properties of a form that features are made from. */
export interface Profile {
  readonly form: number;
  readonly casing: number;
  /** [length - 1] */
  readonly prefixes: readonly number[];
  /** [length - 1] */
  readonly suffixes: readonly number[];
  /** The likeliest tag together with the set of the other usual ones. */
  readonly ambiguity: number;
}

/** A usual tag has this share of the likeliest's prior. Rarer ones would give each form its own ambiguity class. */
const USUAL = 0.1;
/** Only the first guesses count, since the rest differ from one ending to the next. */
const USUAL_GUESSES = 3;

const profiles = new WordCache(({ lower, casing, ambiguityClass, unknown }): Profile => {
  const [best] = ambiguityClass;
  const usual = ambiguityClass.filter(
    ({ prior }, rank) => prior >= USUAL * best.prior && (!unknown || rank < USUAL_GUESSES),
  );
  return {
    form: hashText(lower),
    casing: hashText(casing),
    prefixes: [1, 2, 3].map((length) => hashText(lower.slice(0, length))),
    suffixes: [1, 2, 3, 4].map((length) => hashText(lower, -length)),
    ambiguity: combine(best.tag.hash, hashSet(usual.map(({ tag }) => tag.hash))),
  };
});

const OUTSIDE: Profile = { form: 0, casing: 0, prefixes: [0, 0, 0], suffixes: [0, 0, 0, 0], ambiguity: 0 };

/** All zeros beyond the ends of the sentence. */
export function profileAt(words: readonly Word[], index: number): Profile {
  return index >= 0 && index < words.length ? profiles.get(words[index]) : OUTSIDE;
}

/** A tag's class and case, which recur where the whole tag is too rare to learn from. 0 for no tag. */
export function classAndCase(tag: Tag | undefined, grammar: Grammar): number {
  return tag ? combine(tag.classIndex, grammar.case(tag)) : 0;
}
