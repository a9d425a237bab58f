import { argMax, normalised, sum } from '../../base/collections';
import type { Constraints, TrainingSentence, Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Scores } from '../tagger';

/** [candidate] probabilities for one token. Only the tags before `index` may be read. */
export type Classify = (index: number, tags: readonly Tag[]) => readonly number[];

/** The look-ahead skips candidates that are less likely than this. */
const MIN_LOOK_AHEAD = 0.001;

/** Greedy tagging: each token takes its likeliest open candidate, and the tokens after it build on that. */
export function scoreLeftToRight(
  words: readonly Word[],
  constraints: Constraints | undefined,
  classify: Classify,
): Scores {
  const tags: Tag[] = [];

  /** Weighs each candidate by how likely it makes the constraint on the next token. */
  function lookAhead(index: number, own: readonly number[], next: readonly boolean[]): number[] {
    const fits = own.map((probability, candidate) => {
      if (probability < MIN_LOOK_AHEAD) return Infinity;
      tags[index] = words[index].candidates[candidate].tag;
      return sum(classify(index + 1, tags).filter((_, at) => next[at]));
    });
    const worst = Math.min(1, ...fits);
    return normalised(own.map((probability, at) => probability * (fits[at] < Infinity ? fits[at] : worst)));
  }

  return words.map(({ candidates }, index) => {
    let scores = candidates.length > 1 ? classify(index, tags) : [1];
    const open = constraints?.[index];
    const next = constraints?.[index + 1];
    if (candidates.length > 1 && next?.includes(false)) scores = lookAhead(index, scores, next);
    tags[index] = candidates[argMax(open ? scores.map((score, at) => (open[at] ? score : -1)) : scores)].tag;
    return scores;
  });
}

/** [token] the tag that its neighbours see in training. An undecided token shows its likeliest. */
export function trainingTags({ words, gold }: TrainingSentence): Tag[] {
  return words.map(({ candidates }, index) => candidates[gold[index]?.indexOf(true) ?? 0].tag);
}

/** [candidate] which are right. Undefined if there is no choice, or the right tag was supplied and so gives itself away. */
export function trainingTarget(
  { words, gold, supplied }: TrainingSentence,
  index: number,
): readonly boolean[] | undefined {
  return words[index].candidates.length > 1 && !supplied[index] ? gold[index] : undefined;
}
