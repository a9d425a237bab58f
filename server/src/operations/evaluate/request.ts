import type { ReadOptions } from '../../corpus/source';
import type { ReportProgress, Tell } from '../../tasks/reporter';
import type { TrainingInput } from '../../training/training-messages';

/** A model, which is the starter if it has no path, or the choices in a file. */
export type SystemSource =
  | { readonly kind: 'model'; readonly path?: string; readonly dictionaries?: readonly string[] }
  | { readonly kind: 'predicted'; readonly path: string };

/** Measures what is there already. */
export interface TestRequest {
  readonly files: readonly string[];
  readonly read?: ReadOptions;
  readonly system: SystemSource;
  readonly against?: SystemSource;
  /** Whether models choose from the tokens' own reading lists. */
  readonly ownLists?: boolean;
  readonly fromText?: boolean;
}

/** Measures a way of training, by cross-validation. */
export interface FoldsRequest extends TrainingInput {
  readonly folds: number;
  readonly fromText?: boolean;
}

export type EvaluationRequest = TestRequest | FoldsRequest;

export interface EvaluationHost {
  readonly progress: ReportProgress;
  readonly tell: Tell;
}

export type EvaluationNews =
  | { readonly kind: 'progress'; readonly fraction: number; readonly stage?: string }
  | { readonly kind: 'told'; readonly text: string; readonly level: Parameters<Tell>[1] };
