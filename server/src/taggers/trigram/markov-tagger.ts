import * as z from 'zod';
import { beamMarginals } from '../../learners/beam';
import type { Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Tagger } from '../tagger';
import { BOUNDARY, labelAt, type Inventory } from './inventory';

/** The two halves of a second-order hidden Markov model, over the labels of an inventory. */
export interface MarkovModel {
  /** [candidate] the probability of its tag given the form, or a multiple of that. */
  lexical(word: Word, labels: readonly number[]): readonly number[];
  /** The probability of each of the labels after these two, in a new array. */
  transitions(earlier: number, previous: number, labels: readonly number[]): number[];
}

interface Emitter {
  /** [candidate] */
  readonly labels: readonly number[];
  readonly emissions: readonly number[];
}

const END: Emitter = { labels: [BOUNDARY], emissions: [1] };
/** Bounds the work in a run of unknown words. */
const MAX_HISTORIES = 100;

export const beamOption = z
  .number()
  .min(1)
  .default(1000)
  .describe('A pair of tags is dropped when the best pair is more than this many times as likely.');

export function markovTagger(inventory: Inventory, model: MarkovModel, beam: number): Tagger {
  const emitters = new WordCache((word): Emitter => {
    const labels = inventory.labelsOf(word);
    // Bayes' rule. The probability of the form is the same for every candidate, and is left out.
    const emissions = model.lexical(word, labels).map((share, at) => share / inventory.shares[labels[at]]);
    return { labels, emissions };
  });
  return {
    score(words, constraints) {
      const tokens = [...words.map((word) => emitters.get(word)), END];
      const step = (position: number, earlier: number, previous: number): number[] => {
        const { labels, emissions } = tokens[position];
        const weights = model.transitions(
          labelAt(tokens, position - 2, earlier),
          labelAt(tokens, position - 1, previous),
          labels,
        );
        for (let at = 0; at < weights.length; at++) weights[at] *= emissions[at];
        return weights;
      };
      const sizes = tokens.map(({ labels }) => labels.length);
      return beamMarginals({ sizes, step }, { width: MAX_HISTORIES, ratio: beam }, constraints).slice(0, -1);
    },
  };
}
