import type { ColumnRow } from '../columns/learned';
import type { OperatingPoint } from '../metrics/report';
import type { PackedMorphology } from '../morphology/merging';
import type { Bigram } from '../morphology/tag-sequence';
import type { SegmenterData } from './segmenter';
import type { UserDictionary } from '../morphology/user-dictionary';
import type { TagsetDefinition } from '../tagset/definition';
import type { TuningTable } from '../voters/voter';
import type { ModelInfo } from './info';

/** All that a model file holds. Changing its meaning, or a tagger's features, needs a new format version. */
export interface ModelData {
  readonly info: ModelInfo;
  readonly tagset: TagsetDefinition;
  readonly morphology: PackedMorphology & { readonly bigrams: readonly Bigram[] };
  /** The user's dictionaries, used besides `info.dictionary`. */
  readonly dictionaries: readonly UserDictionary[];
  /** In the order of `info.taggers`. */
  readonly taggers: readonly unknown[];
  readonly voter: unknown;
  /** The voter's tuning data. Missing for a model of one tagger. */
  readonly tuning?: TuningTable;
  /** In the order of `info.themes`. */
  readonly themes?: readonly ModelData[];
  readonly calibration: Calibration;
  /** How the corpus's other columns went with its tags. */
  readonly columns?: readonly ColumnRow[];
  readonly segmenter?: SegmenterData;
  /** The hashes of the sentences that it learned from. */
  readonly learned?: Uint8Array;
}

export interface Calibration {
  /** The powers that probabilities are raised to, for known and for unknown words. */
  readonly known: number;
  readonly unknown: number;
  readonly curve: readonly OperatingPoint[];
  /** If the calibration was taken over from a base model, how many held-out tokens it rests on. */
  readonly inherited?: number;
}
