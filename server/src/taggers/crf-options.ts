import * as z from 'zod';

interface Defaults {
  readonly epochs: number;
  readonly learningRate: number;
}

/** The options of the CRF learner, for the taggers that are built on it. */
export function crfOptions(defaults: Defaults): Record<keyof Defaults, z.ZodDefault<z.ZodNumber>> {
  return {
    epochs: z.number().int().min(1).max(100).default(defaults.epochs).describe('Passes over the corpus.'),
    learningRate: z.number().positive().max(1).default(defaults.learningRate).describe("AdaGrad's step."),
  };
}
