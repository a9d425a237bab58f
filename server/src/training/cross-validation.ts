import { t } from '@vscode/l10n';
import { sum } from '../base/collections';
import type { Model } from '../model/model';
import type { ModelData } from '../model/model-data';
import { openModel } from '../model/model-file';
import { Reporter } from '../tasks/reporter';
import { splitFold, type Folds } from './folds';
import { partOf } from './gold-corpus';
import type { TrainingSetup } from './preparation';
import { trainModel } from './train';

export interface CrossValidation {
  readonly folds: Folds;
  /** The share of a fold's time that goes to training, for the progress bar. */
  readonly trainingShare: number;
  /** More training text than this is thinned out evenly, which bounds the memory that training takes. */
  readonly mostTokens?: number;
  /** Tests a fold. The model is missing if the other folds are empty. */
  test(model: Model | undefined, fold: number, reporter: Reporter): void;
}

/** For each fold in turn, trains on the others just as `train` would, and tests on that one. */
export async function crossValidate(
  { corpus, config, dictionaries, resources }: TrainingSetup,
  { folds, trainingShare, mostTokens = Infinity, test }: CrossValidation,
  reporter: Reporter,
): Promise<void> {
  const { sentences } = corpus;
  for (let fold = 0; fold < folds.count; fold++) {
    const own = reporter
      .part(fold / folds.count, 1 / folds.count)
      .labelled((text) => t('Fold {0} of {1}: {2}', fold + 1, folds.count, text));
    const { kept } = splitFold([...sentences.keys()], folds, fold);
    const share = Math.min(1, mostTokens / sum(kept.map((index) => sentences[index].length)));
    const thinned = kept.filter((_, at) => Math.floor((at + 1) * share) > Math.floor(at * share));
    const train = (): Promise<ModelData> =>
      trainModel(partOf(corpus, thinned), config, dictionaries, own.part(0, trainingShare), resources);
    const model = thinned.length > 0 ? openModel(await train()) : undefined;
    test(model, fold, own.part(trainingShare, 1 - trainingShare));
  }
}
