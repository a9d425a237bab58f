import { addTo, getOrAdd, sum } from '../base/collections';
import type { Tag, Tagset } from '../tagset/tagset';
import type { Word } from './word';

/**
 * A small generative model of text: a bigram chain of classes with their case. Taggers say which tag a given
 * token has; only a model like this can compare two ways to cut the same text into tokens.
 */

/** How often one state followed another. */
export type Bigram = readonly [previous: number, state: number, count: number];

/** The state before a sentence and after it. */
export const BOUNDARY = 0;

function stateOf(tag: Tag, caseAttribute: number): number {
  return 256 * (tag.classIndex + 1) + (caseAttribute < 0 ? 0 : tag.values[caseAttribute]);
}

const pairKey = (previous: number, state: number): number => previous * 2 ** 24 + state;

/** A tag is undefined where the token has no choice. */
export function countBigrams(sentences: Iterable<readonly (Tag | undefined)[]>, tagset: Tagset): Bigram[] {
  const caseAttribute = tagset.attributeIndex(tagset.definition.hints.case);
  const counts = new Map<number, [number, number, number]>();
  for (const tags of sentences) {
    const states = [BOUNDARY, ...tags.map((tag) => tag && stateOf(tag, caseAttribute)), BOUNDARY];
    for (let index = 1; index < states.length; index++) {
      const [previous, state] = [states[index - 1], states[index]];
      if (previous !== undefined && state !== undefined)
        getOrAdd(counts, pairKey(previous, state), (): [number, number, number] => [previous, state, 0])[2]++;
    }
  }
  return [...counts.values()];
}

/** The counts assumed for a form that training never saw. */
const UNSEEN_COUNT = { unknown: 0.002, listed: 0.05, forEachOfItsLemma: 0.02 };
/** The number of pseudo-counts after each state, shared among the next states by their overall frequency. */
const SMOOTHING = 10;

export class TagSequence {
  private readonly pairs = new Map<number, number>();
  private readonly states = new Map<number, number>();
  private readonly total: number;
  private readonly caseAttribute: number;

  constructor(bigrams: readonly Bigram[], tagset: Tagset) {
    this.caseAttribute = tagset.attributeIndex(tagset.definition.hints.case);
    for (const [previous, state, count] of bigrams) {
      this.pairs.set(pairKey(previous, state), count);
      addTo(this.states, state, count);
    }
    this.total = sum([...this.states.values()]) + 1;
  }

  /** For each state that the word can have, the probability of the two together. */
  emissions({ candidates, count, unknown }: Word): Map<number, number> {
    const lemmaCount = Math.min(Math.max(...candidates.map((candidate) => candidate.lemmaCount)), 50);
    const unseen = unknown
      ? UNSEEN_COUNT.unknown
      : UNSEEN_COUNT.listed + UNSEEN_COUNT.forEachOfItsLemma * lemmaCount;
    const scale = (count + unseen) / this.total / sum(candidates.map(({ prior }) => prior));
    const emissions = new Map<number, number>();
    for (const { tag, prior } of candidates)
      addTo(emissions, stateOf(tag, this.caseAttribute), prior * scale);
    return emissions;
  }

  /** How many times likelier the state is after `previous` than anywhere. */
  lift(previous: number, state: number): number {
    const share = ((this.states.get(state) ?? 0) + 1) / this.total;
    const pairs = (this.pairs.get(pairKey(previous, state)) ?? 0) + SMOOTHING * share;
    return pairs / ((this.states.get(previous) ?? 0) + SMOOTHING) / share;
  }
}
