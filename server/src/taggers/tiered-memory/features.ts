import { combine, hashText } from '../../base/hash';
import type { Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { RemainingCandidates } from '../tiered/remaining-candidates';
import { confidenceLevel, type Unigram } from '../tiered/unigram';
import { agree, viewAt } from '../tiered/view';

export const WIDTH = 42;
const FIRST = -3;
const LAST = 2;
/** Rarer forms share one symbol: gain ratio would overrate a feature that names each case. */
const FREQUENT = 20;

const spellings = new WordCache(({ lower, casing, count }) => ({
  form: count >= FREQUENT ? hashText(lower) : 0,
  casing: hashText(casing),
  endings: [hashText(lower, -1), hashText(lower, -2)],
}));

/** The token in its context, where the tier has already decided on the tokens to its left. */
export function featuresOf(
  words: readonly Word[],
  remaining: readonly RemainingCandidates[],
  index: number,
  tier: number,
  unigram: Unigram,
): number[] {
  const features: number[] = [];
  for (let at = index + FIRST; at <= index + LAST; at++) {
    const { classes, numbers, genders, cases } = viewAt(remaining, at);
    features.push(classes, numbers, genders, cases);
    if (at > index + FIRST) features.push(at >= 0 && at < words.length ? spellings.get(words[at]).form : 1);
  }
  const ambiguity = remaining[index].ambiguityIn(tier);
  for (const offset of [-2, -1, 1, 2])
    features.push(ambiguity.agreeingWith(viewAt(remaining, index + offset)));
  const [before, own, after] = [-1, 0, 1].map((offset) => viewAt(remaining, index + offset));
  const { casing, endings } = spellings.get(words[index]);
  const { value, share } = unigram.likeliest(words[index], ambiguity);
  features.push(agree(before, own, after), casing, endings[0], endings[1], ambiguity.key);
  features.push(value, combine(value, confidenceLevel(share)));
  features.push(combine(before.classes, before.cases), combine(after.classes, after.cases));
  return features;
}
