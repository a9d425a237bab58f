import type { ReadOptions } from '../corpus/source';
import type { TrainingOptions, TrainingOutcome } from './options';

/** What to learn from and how, for a model or for the folds of an evaluation. */
export interface TrainingInput {
  readonly files: readonly string[];
  readonly options: TrainingOptions;
  readonly read?: ReadOptions;
  /** By default, as many threads as the machine can bear. */
  readonly jobs?: number;
  /** False keeps members' outputs off the disk. */
  readonly cache?: boolean;
}

export interface TrainingRequest extends TrainingInput {
  readonly output: string;
  /** Whether to make a full report on the held-out sentences. */
  readonly report?: boolean;
}

export interface TrainingResult {
  readonly outcome: TrainingOutcome;
  readonly file: Uint8Array;
}
