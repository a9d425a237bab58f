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
  /** The groups for a split by attributes, in place of the tagset's own. */
  readonly attributeGroups?: AttributeGroups;
  /** Each tagger's own options, by its name. */
  readonly taggerOptions?: Readonly<Record<string, unknown>>;
  /** The name of a built-in tagset, or the path of a definition. */
  readonly tagset?: string;
  /** `polish`, `none` or a file. */
  readonly dictionary?: string;
  /** A rule file, for the taggers that apply rules. */
  readonly rules?: string;
  readonly seed?: number;
  /** How often accepted suggestions must be right, from 0 to 1. */
  readonly precision?: number;
  /** A description of the training data, kept in the model. */
  readonly note?: string;
}

/** What a training may use. It changes how long training takes, and never the model. */
export interface ResourceOptions {
  /** The most threads to work on. By default, as many as the machine can bear. */
  readonly jobs?: number;
  /** False keeps members' outputs off the disk. */
  readonly cache?: boolean;
}
