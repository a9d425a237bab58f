import type { ColumnScores } from '../metrics/accuracy-report';
import type { BuiltinDictionary } from '../morphology/dictionaries';
import type { AttributeGroups } from '../taggers/attribute-split';

/** Names the starter model where a path could stand. */
export const STARTER = 'starter';

/** Measured on the sentences that training held out. Shares are from 0 to 1. */
export interface HeldOutResult {
  readonly tokens: number;
  readonly tagAccuracy: number;
  readonly lemmaAccuracy: number;
  /** The share of tokens that reach the model's threshold. */
  readonly accepted: number;
  /** Only where the corpus has UPOS. */
  readonly columns?: ColumnScores;
}

export interface ModelInfo {
  readonly tagset: string;
  /** Of UPOS, XPOS and FEATS, those that its corpus filled. Missing where that had just one layer of tags. */
  readonly columns?: readonly string[];
  /** True if it has learned to choose from the reading lists of its corpus. It was then measured with them. */
  readonly readingLists?: true;
  readonly dictionary: BuiltinDictionary;
  readonly taggers: readonly string[];
  readonly voter?: string;
  readonly tuningFolds?: number;
  /** Set where the taggers are split by attributes. */
  readonly attributeGroups?: AttributeGroups;
  /** The folders whose files have a model of their own. */
  readonly themes?: readonly string[];
  readonly taggerOptions: Readonly<Record<string, unknown>>;
  readonly seed: number;
  /** All the text that the model has learned from, including its base's. */
  readonly trainedOn: {
    /** Base names only. */
    readonly files: readonly string[];
    readonly sentences: number;
    readonly tokens: number;
    readonly note?: string;
  };
  /** Set where training continued from another model: its name, and what was added to it. */
  readonly continued?: {
    readonly from: string;
    readonly files: readonly string[];
    readonly sentences: number;
    readonly tokens: number;
  };
  /** Missing when the corpus was too small to hold anything out. */
  readonly heldOut?: HeldOutResult;
  readonly precision: number;
  /** The confidence from which suggestions are right with that precision. Above 1 when none is. */
  readonly threshold: number;
}
