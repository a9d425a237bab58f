import { argMax, normalised } from '../base/collections';
import { combine } from '../base/hash';
import { CountTable } from './count-table';
import { PairTable } from './crf/pair-table';

/** Three labels in a row, each a small whole number. */
export type Trigram = readonly [earlier: number, previous: number, label: number];

export interface TrigramData {
  readonly counts: Int32Array;
  /** Of the unigram, the bigram and the trigram. They sum to 1. */
  readonly weights: readonly number[];
}

/** A wildcard label, under which a context's total is counted. */
const ANY = -1;
const NO_CONTEXT = combine(ANY, ANY);

/** The contexts of the unigram, the bigram and the trigram. */
function contextsOf(earlier: number, previous: number): number[] {
  return [NO_CONTEXT, combine(ANY, previous), combine(earlier, previous)];
}

/** Deleted interpolation (Brants 2000): each trigram votes for the order that best predicts it without its own count. */
export function learnTrigrams(trigrams: readonly Trigram[]): TrigramData {
  const counts = new CountTable();
  for (const [earlier, previous, label] of trigrams) {
    for (const context of contextsOf(earlier, previous)) {
      counts.add(context, label);
      counts.add(context, ANY);
    }
  }
  // One vote each to begin with, or a tiny corpus could make an unseen trigram impossible.
  const votes = [1, 1, 1];
  for (const [earlier, previous, label] of trigrams) {
    const shares = contextsOf(earlier, previous).map(
      (context) => (counts.get(context, label) - 1) / Math.max(counts.get(context, ANY) - 1, 1),
    );
    votes[argMax(shares)]++;
  }
  return { counts: counts.data, weights: normalised(votes) };
}

/** A weighted sum of the relative frequencies of a unigram, a bigram and a trigram. */
export class TrigramModel {
  private readonly counts: CountTable;
  private readonly trigramWeight: number;
  /** [previous][label] the first two terms. */
  private readonly lowerOrders: PairTable;

  constructor({ counts, weights }: TrigramData) {
    this.counts = new CountTable(counts);
    this.trigramWeight = weights[2];
    this.lowerOrders = new PairTable(Float32Array, (previous, label) => {
      // A label that training never saw counts as seen once.
      const unigram = (this.counts.get(NO_CONTEXT, label) || 1) / (this.counts.get(NO_CONTEXT, ANY) || 1);
      const context = combine(ANY, previous);
      const bigram = this.counts.get(context, label) / (this.counts.get(context, ANY) || 1);
      return weights[0] * unigram + weights[1] * bigram;
    });
  }

  /** The probability of each of the labels after these two. */
  probabilities(earlier: number, previous: number, labels: readonly number[]): number[] {
    const { counts, lowerOrders } = this;
    const context = combine(earlier, previous);
    const total = counts.get(context, ANY);
    return labels.map(
      (label) =>
        lowerOrders.get(previous, label) +
        (total && (this.trigramWeight * counts.get(context, label)) / total),
    );
  }
}
