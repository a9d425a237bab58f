import type * as z from 'zod';
import type { Random } from '../learners/random';
import type { Constraints, TrainingSentence, Word } from '../morphology/word';
import type { Tagset } from '../tagset/tagset';

/** [token][candidate] probabilities. Each token's sum to 1. */
export type Scores = readonly (readonly number[])[];

export interface Tagger {
  /** Constraints condition the other tokens. What a constrained token itself gets is not meant to be used. */
  score(words: readonly Word[], constraints?: Constraints): Scores;
}

export interface TrainingContext {
  readonly tagset: Tagset;
  readonly random: Random;
  readonly progress: (fraction: number) => void;
}

/** A method of tagging. `Data` is what a model file keeps: JSON values and typed arrays. */
export interface TaggerKind<Options = unknown, Data = unknown> {
  readonly name: string;
  readonly options: z.ZodType<Options>;
  /** Its training time beside that of `crf`, for the progress bar. */
  readonly cost: number;
  train(sentences: readonly TrainingSentence[], options: Options, context: TrainingContext): Data;
  load(data: Data, tagset: Tagset): Tagger;
}

export function countTokens(sentences: readonly TrainingSentence[]): number {
  return sentences.reduce((count, { words }) => count + words.length, 0);
}
