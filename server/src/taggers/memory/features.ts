import type { Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import { outline, profileAt } from '../whole-tag/profile';

export const WIDTHS = { known: 6, unknown: 10 };

/** Rarer forms share one symbol, and are known by their ambiguity class alone. */
const FREQUENT = 100;

/** One case. Known and unknown words have different features, and so different memories. */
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
    outline(before, grammar),
    profileAt(words, index + 1).ambiguity,
  ];
  if (unknown) {
    const guess = words[index].ambiguityClass[0].tag.hash;
    features.push(guess, casing, prefixes[0], suffixes[0], suffixes[1], suffixes[2]);
  } else features.push(index > 1 ? tags[index - 2].hash : 0, count >= FREQUENT ? form : 0);
  return features;
}
