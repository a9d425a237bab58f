import type * as z from 'zod';
import type { TextFile } from '../base/text-file';
import type { Random } from '../learners/random';
import type { Constraints, TrainingSentence, Word } from '../morphology/word';
import type { Tagset } from '../tagset/tagset';

/** [token][candidate] probabilities. Each token's sum to 1. */
export type Scores = readonly (readonly number[])[];

export interface Tagger {
  /** Constraints condition the other tokens. Ignore the scores of a constrained token itself. */
  score(words: readonly Word[], constraints?: Constraints): Scores;
  /** Whether scoring a sentence several times over would keep an editor waiting. */
  readonly costly?: boolean;
  /** For a method that may choose several: the candidates that it leaves chosen, given one token's scores. */
  readonly survivors?: (scores: readonly number[]) => readonly number[];
}

export interface TrainingContext {
  readonly tagset: Tagset;
  readonly random: Random;
  readonly progress: (fraction: number) => void;
  /** Tells the user something once training is over, such as what a search found. */
  readonly note: (text: string) => void;
  /** The user's rule file, if one was named. */
  readonly rules?: TextFile;
  /** Reads the file that one of `fileOptions` names. */
  readonly read: (path: string) => TextFile;
  /** For a tagger with `parts`: the only one to train. */
  readonly part?: number;
}

export interface ResumingContext extends TrainingContext {
  /** How many tokens the tagger has learned from so far. */
  readonly learnedTokens: number;
}

/** A method of tagging. `Data` is what a model file keeps: JSON values and typed arrays. */
export interface TaggerKind<Options = unknown, Data = unknown> {
  readonly name: string;
  /** One translated line for the list of taggers. A function, as the language is set after modules load. */
  readonly description: () => string;
  /** For a method whose data gives its training text away. It is shown whenever such a model is written. */
  readonly privacyWarning?: () => string;
  /** Whether it decides a tag part by part itself, and so cannot be split by attributes. */
  readonly splitsTags?: boolean;
  /** Its descriptions are shown as help in training configurations. */
  readonly options: z.ZodType<Options>;
  /** The options that are paths. In a configuration file they are relative to its folder. */
  readonly fileOptions?: readonly string[];
  /** Its training time relative to that of `crf`, for the progress bar. */
  readonly cost: number;
  /** For a method that can train its parts on separate threads. Joining them gives the same data as one run. */
  readonly parts?: { count(options: Options): number; join(parts: readonly Data[]): Data };
  train(sentences: readonly TrainingSentence[], options: Options, context: TrainingContext): Data;
  /** Continues training on new sentences, and leaves `data` unchanged. Without it, continued training keeps the tagger as it is. */
  resume?(
    data: Data,
    sentences: readonly TrainingSentence[],
    options: Options,
    context: ResumingContext,
  ): Data;
  load(data: Data, tagset: Tagset): Tagger;
}

export function countTokens(sentences: readonly TrainingSentence[]): number {
  return sentences.reduce((count, { words }) => count + words.length, 0);
}
