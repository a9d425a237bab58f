import { t } from '@vscode/l10n';
import { openBase } from './continuation/base';
import { corpusFor } from './continuation/corpus';
import { continuedRecipe } from './continuation/recipe';
import { dictionariesFor, type Dictionaries } from './corpus-dictionary';
import { readGoldCorpus, type GoldCorpus } from './gold-corpus';
import type { TrainingProgress } from './info';
import { defaultCacheFolder } from './members/cache';
import { defaultThreads, type Resources } from './members/workshop';
import { recipeFor, type Recipe } from './recipe';
import type { Lesson } from './training-messages';

/** The share of the progress bar that reading takes. */
const READING = 0.05;

export interface Preparation {
  readonly corpus: GoldCorpus;
  readonly recipe: Recipe;
  readonly dictionaries: Dictionaries;
  readonly resources: Resources;
  /** Takes the progress of what follows the reading. */
  readonly report: (progress: TrainingProgress) => void;
}

/** Checks the options, and reads all that training needs. */
export async function prepare(
  { files, options, read, jobs, cache }: Lesson,
  report: (progress: TrainingProgress) => void,
): Promise<Preparation> {
  const base = options.base === undefined ? undefined : await openBase(options.base);
  const recipe = base ? continuedRecipe(options, base) : recipeFor(options);
  const reading = { ...read, tagset: options.tagset, base: base?.model.tagset };
  const corpus = await readGoldCorpus(files, reading, (fraction) =>
    report({ stage: t('Reading the corpus'), fraction: fraction * READING }),
  );
  return {
    corpus: base ? corpusFor(base, corpus) : corpus,
    recipe,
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
