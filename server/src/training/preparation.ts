import { t } from '@vscode/l10n';
import type { ReadOptions } from '../corpus/identify';
import { Reporter } from '../tasks/reporter';
import { configFor, type TrainingConfig } from './config';
import { openBase } from './continuation/base';
import { continuedConfig } from './continuation/config';
import { corpusFor } from './continuation/corpus';
import { dictionariesFor, type Dictionaries } from './corpus-dictionary';
import { readGoldCorpus, type GoldCorpus } from './gold-corpus';
import { defaultCacheFolder } from './members/cache';
import { defaultThreads, type Resources } from './members/ensemble-trainer';
import type { ResourceOptions, TrainingOptions } from './options';

/** All that training needs, read and checked. */
export interface TrainingSetup {
  readonly corpus: GoldCorpus;
  readonly config: TrainingConfig;
  readonly dictionaries: Dictionaries;
  readonly resources?: Resources;
}

/** The share of the progress bar that `prepareTraining` takes. */
export const PREPARING = 0.05;

export async function prepareTraining(
  paths: readonly string[],
  options: TrainingOptions & ResourceOptions & ReadOptions,
  reporter: Reporter,
): Promise<TrainingSetup> {
  const base = options.base === undefined ? undefined : await openBase(options.base);
  const config = base ? continuedConfig(options, base) : configFor(options);
  const reading = reporter.part(0, PREPARING, t('Reading the corpus'));
  const corpus = await readGoldCorpus(paths, { ...options, base: base?.model.tagset }, reading);
  return {
    corpus: base ? corpusFor(base, corpus, reporter) : corpus,
    config,
    dictionaries: base
      ? { builtin: base.data.info.dictionary, added: base.data.dictionaries }
      : await dictionariesFor(corpus, options.dictionary),
    resources: {
      threads: options.jobs ?? defaultThreads(),
      cache: options.cache === false ? undefined : defaultCacheFolder(),
    },
  };
}
