import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';

/** Each fold has this many runs of sentences, where the corpus is long enough. */
const RUNS_IN_FOLD = 10;

/**
 * [sentence] its fold. Neighbours stay together, since they share names and topics, which new text will not.
 * The runs are dealt out in turn, so that each fold samples every part of the corpus.
 */
export function dealFolds(sentences: number, folds: number): number[] {
  if (sentences < folds) {
    throw new InputError(
      t(
        '{0} folds need at least {0} sentences with chosen readings, but the corpus has {1}.',
        folds,
        sentences,
      ),
    );
  }
  const runs = folds * Math.min(RUNS_IN_FOLD, Math.floor(sentences / folds));
  return Array.from({ length: sentences }, (_, index) => Math.floor((index * runs) / sentences) % folds);
}
