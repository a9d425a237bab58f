import type { ModelOptions } from '../../model/model-file';
import type { ResourceOptions, TrainingOptions } from '../../training/options';
import type { CorpusOptions } from '../operation';

/** Give at most one of `model`, `predicted` and `folds`. The options of training go with `folds`. */
export interface EvaluateOptions
  extends CorpusOptions, ModelOptions, Omit<TrainingOptions, 'dictionary'>, ResourceOptions {
  /** A tagged copy of the gold corpus, to score in place of a model. */
  readonly predicted?: string;
  /** Trains and tests on the gold files by cross-validation. */
  readonly folds?: number;
  readonly config?: string;
  /** A model or a predicted file to test the difference from. */
  readonly against?: string;
  /** Lets models choose from the tokens' own reading lists. */
  readonly ownLists?: boolean;
  /** Starts from the running text. */
  readonly fromText?: boolean;
  /** A file to write the report to, as a page. */
  readonly html?: string;
  /** Keeps the long lists of mistakes in the result. */
  readonly mistakes?: boolean;
}
