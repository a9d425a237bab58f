import type { Localisation } from '../base/language';
import type { ReadOptions } from '../corpus/source';
import type { TrainingOptions, TrainingOutcome, TrainingProgress } from './info';

export interface TrainingRequest {
  readonly files: readonly string[];
  readonly output: string;
  readonly options: TrainingOptions;
  readonly read?: ReadOptions;
  /** By default, as many threads as the machine can bear. */
  readonly jobs?: number;
  /** False keeps members' outputs off the disk. */
  readonly cache?: boolean;
}

/** What the training worker is started with. */
export interface TrainingOrder {
  readonly request: TrainingRequest;
  readonly localisation: Localisation;
}

/** What the training worker tells the thread that started it. */
export type TrainingMessage =
  | { readonly kind: 'progress'; readonly progress: TrainingProgress }
  | { readonly kind: 'refused'; readonly message: string }
  | { readonly kind: 'done'; readonly outcome: TrainingOutcome; readonly file: Uint8Array };
