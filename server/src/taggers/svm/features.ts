import { combine } from '../../base/hash';
import type { Candidate, Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';
import { classAndCase, profileAt } from '../whole-tag/profile';

/** Features are hashes below this, so that training can index a table by them. */
export const FEATURE_SPACE = 1 << 22;

/** How many of the next word's likeliest tags are features. */
const NEXT_TAGS = 4;
/** Caps a prior, so that no form rules out its other candidates. */
const MAX_PRIOR = 0.99;

/** The token in a window of forms, ambiguity classes and the tags to its left. */
export function featuresOf(
  words: readonly Word[],
  tags: readonly Tag[],
  index: number,
  grammar: Grammar,
): number[] {
  const [farLeft, left, own, right, farRight] = [-2, -1, 0, 1, 2].map((at) => profileAt(words, index + at));
  const [first, second, third] = [1, 2, 3].map((back) => (index >= back ? tags[index - back] : undefined));
  const before = first?.hash ?? 0;
  const near = classAndCase(first, grammar);
  const far = classAndCase(second, grammar);
  const nextTags = words.at(index + 1)?.ambiguityClass.slice(0, NEXT_TAGS) ?? [];
  const next = classAndCase(nextTags.at(0)?.tag, grammar);
  const values = [
    Number(words[index].unknown),
    farLeft.form,
    left.form,
    own.form,
    right.form,
    farRight.form,
    combine(left.form, own.form),
    combine(own.form, right.form),
    before,
    second?.hash ?? 0,
    combine(before, second?.hash ?? 0),
    near,
    far,
    classAndCase(third, grammar),
    combine(near, far),
    combine(near, next),
    combine(near, own.form),
    combine(own.form, next),
    first ? grammar.agreement(first) : 0,
    own.ambiguity,
    right.ambiguity,
    farRight.ambiguity,
    next,
    classAndCase(words.at(index + 2)?.ambiguityClass[0].tag, grammar),
    own.casing,
    combine(own.casing, left.casing),
    combine(own.casing, right.casing),
    right.suffixes[0],
    right.suffixes[1],
    own.prefixes[1],
    own.prefixes[2],
    ...own.suffixes,
  ];
  const features = values.map((value, template) => combine(template, value) & (FEATURE_SPACE - 1));
  for (const { tag } of nextTags) features.push(combine(values.length, tag.hash) & (FEATURE_SPACE - 1));
  return features;
}

/** The margin that a candidate has before any weights: a multiple of its log odds by the form alone. */
export function priorMargin({ prior }: Candidate, priorWeight: number): number {
  const share = Math.min(prior + Number.EPSILON, MAX_PRIOR);
  return priorWeight * Math.log(share / (1 - share));
}
