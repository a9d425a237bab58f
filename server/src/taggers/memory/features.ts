import type { Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import { classAndCase, profileAt } from '../whole-tag/profile';

export const WIDTHS = { known: 6, unknown: 10 };

/** Rarer forms share one symbol, so only their ambiguity class tells them apart. */
const FREQUENT = 100;

/** The features of one token. Known and unknown words have different ones, and so separate case bases. */
export function featuresOf(
  words: readonly Word[],
  tags: readonly Tag[],
  index: number,
  grammar: Grammar,
): number[] {
  const { unknown, count } = words[index];
  const { form, casing, prefixes, suffixes, ambiguity } = profileAt(words, index);
  const before = index > 0 ? tags[index - 1] : undefined;
  const features = [
    ambiguity,
    before?.hash ?? 0,
    classAndCase(before, grammar),
    profileAt(words, index + 1).ambiguity,
  ];
  if (unknown) {
    const guess = words[index].ambiguityClass[0].tag.hash;
    features.push(guess, casing, prefixes[0], suffixes[0], suffixes[1], suffixes[2]);
  } else features.push(index > 1 ? tags[index - 2].hash : 0, count >= FREQUENT ? form : 0);
  return features;
}
