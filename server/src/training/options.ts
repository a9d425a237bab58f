import type { EvaluationReport } from '../metrics/report';
import type { ModelInfo } from '../model/info';
import type { AttributeGroups } from '../taggers/attribute-split/groups';

export type Preset = 'fast' | 'best';

/** What a user can ask of training. Whatever is left out is detected, or comes from the preset. */
export interface TrainingOptions {
  /** The model to continue from: a path, or `starter`. */
  readonly base?: string;
  readonly preset?: Preset;
  readonly taggers?: readonly string[];
  readonly voter?: string;
  /** How many folds of cross-validation make a voter's tuning data. */
  readonly tuningFolds?: number;
  /** Keeps just this many members: those that were most accurate on the tuning data. */
  readonly best?: number;
  /** Trains a model for each folder of files too, or each tagger once for each group of attributes. */
  readonly split?: 'themes' | 'attributes';
  /** For a split by attributes, in place of the tagset's own groups. */
  readonly attributeGroups?: AttributeGroups;
  /** Each tagger's own options, by its name. */
  readonly taggerOptions?: Readonly<Record<string, unknown>>;
  /** A built-in one, or a file. */
  readonly tagset?: string;
  /** `polish`, `none` or a file. */
  readonly dictionary?: string;
  /** A rule file, for the taggers that apply rules. */
  readonly rules?: string;
  readonly seed?: number;
  /** How often accepted suggestions must be right, from 0 to 1. */
  readonly precision?: number;
  /** Words on the training data, kept in the model. */
  readonly note?: string;
}

export interface TrainingProgress {
  /** Such as "Reading the corpus" or "Training crf". */
  readonly stage: string;
  /** Of the whole training, from 0 to 1. */
  readonly fraction: number;
  /** How far each tagger has come, with its tuning. */
  readonly members?: readonly { readonly name: string; readonly fraction: number }[];
}

export interface TrainingOutcome {
  readonly info: ModelInfo;
  /** What was passed over in the corpus, each with its place. */
  readonly warnings: readonly string[];
  /** What the taggers have to tell, such as the result of a search. */
  readonly notes: readonly string[];
  /** On the held-out sentences, if it was asked for and there are any. */
  readonly report?: EvaluationReport;
}
