import { t } from '@vscode/l10n';
import { configFor, type TrainingConfig } from './config';
import { openBase } from './continuation/base';
import { continuedConfig } from './continuation/config';
import { corpusFor } from './continuation/corpus';
import { dictionariesFor, type Dictionaries } from './corpus-dictionary';
import { readGoldCorpus, type GoldCorpus } from './gold-corpus';
import { defaultCacheFolder } from './members/cache';
import { defaultThreads, type Resources } from './members/ensemble-trainer';
import type { TrainingProgress } from './options';
import type { TrainingInput } from './training-messages';

/** The share of the progress bar that reading takes. */
const READING = 0.05;

export interface Preparation {
  readonly corpus: GoldCorpus;
  readonly config: TrainingConfig;
  readonly dictionaries: Dictionaries;
  readonly resources: Resources;
  /** Takes the progress of what follows the reading. */
  readonly report: (progress: TrainingProgress) => void;
}

/** Checks the options, and reads all that training needs. */
export async function prepare(
  { files, options, read, jobs, cache }: TrainingInput,
  report: (progress: TrainingProgress) => void,
): Promise<Preparation> {
  const base = options.base === undefined ? undefined : await openBase(options.base);
  const config = base ? continuedConfig(options, base) : configFor(options);
  const reading = { ...read, tagset: options.tagset, base: base?.model.tagset };
  const corpus = await readGoldCorpus(files, reading, (fraction) =>
    report({ stage: t('Reading the corpus'), fraction: fraction * READING }),
  );
  return {
    corpus: base ? corpusFor(base, corpus) : corpus,
    config,
    dictionaries: base
      ? { builtin: base.data.info.dictionary, added: base.data.dictionaries }
      : await dictionariesFor(corpus, options.dictionary),
    resources: {
      threads: jobs ?? defaultThreads(),
      cache: cache === false ? undefined : defaultCacheFolder(),
    },
    report: (step) => report({ ...step, fraction: READING + step.fraction * (1 - READING) }),
  };
}
