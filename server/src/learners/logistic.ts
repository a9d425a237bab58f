import type { Weights } from './crf/chain';
import { quantise } from './crf/trainer';
import { shuffled, type Random } from './random';

/** Logistic regression over hashed features that are present or absent. */

export interface BinaryExample {
  readonly features: readonly number[];
  readonly isPositive: boolean;
  /** The log odds before any feature is weighed. */
  readonly prior: number;
}

const EPOCHS = 8;
const LEARNING_RATE = 0.25;
/** AdaGrad's starting sum, which damps the first steps of a rare feature. */
const INITIAL_SQUARES = 0.3;

export function logOdds({ table, scale }: Weights, features: readonly number[]): number {
  let total = 0;
  for (const feature of features) total += table[feature & (table.length - 1)];
  return total * scale;
}

/** The table has 2 to the power `bits` weights. */
export function trainLogistic(examples: readonly BinaryExample[], bits: number, random: Random): Weights {
  const weights = new Float32Array(2 ** bits);
  const squares = new Float32Array(weights.length).fill(INITIAL_SQUARES);
  const mask = weights.length - 1;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { features, isPositive, prior } of shuffled(examples, random)) {
      let score = prior;
      for (const feature of features) score += weights[feature & mask];
      const gradient = Number(isPositive) - 1 / (1 + Math.exp(-score));
      for (const feature of features) {
        squares[feature & mask] += gradient * gradient;
        weights[feature & mask] += (LEARNING_RATE * gradient) / Math.sqrt(squares[feature & mask]);
      }
    }
  }
  return quantise(weights);
}
