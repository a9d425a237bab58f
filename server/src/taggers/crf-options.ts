import * as z from 'zod';
import type { TrainingSentence } from '../morphology/word';
import { countTokens, type ResumingContext } from './tagger';

interface Defaults {
  readonly epochs: number;
  readonly learningRate: number;
}

/** The options of the CRF learner, for the taggers that are built on it. */
export function crfOptions(defaults: Defaults): Record<keyof Defaults, z.ZodDefault<z.ZodNumber>> {
  return {
    epochs: z.number().int().min(1).max(100).default(defaults.epochs).describe('Passes over the corpus.'),
    learningRate: z
      .number()
      .positive()
      .max(1)
      .default(defaults.learningRate)
      .describe("The size of AdaGrad's steps."),
  };
}

/** The more tokens the stored weights have learned from, the shorter the steps, so that a few sentences cannot undo them. */
export function resumingSettings(
  { epochs, learningRate }: Defaults,
  sentences: readonly TrainingSentence[],
  { learnedTokens }: ResumingContext,
): Defaults {
  const tokens = countTokens(sentences);
  return { epochs, learningRate: learningRate * Math.cbrt(tokens / (tokens + learnedTokens)) };
}
