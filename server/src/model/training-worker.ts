import { parentPort, workerData } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { localise } from '../base/language';
import { pack } from './container';
import { dictionariesFor } from './corpus-dictionary';
import { readGoldCorpus } from './gold-corpus';
import { defaultCacheFolder } from './members/cache';
import { defaultThreads } from './members/workshop';
import { recipeFor } from './recipe';
import { trainModel } from './train';
import type { TrainingMessage, TrainingOrder, TrainingRequest } from './training-messages';

/** The share of the progress bar that reading takes. */
const READING = 0.05;

function send(message: TrainingMessage): void {
  parentPort?.postMessage(message);
}

async function train({ files, options, read, jobs, cache }: TrainingRequest): Promise<void> {
  const progress = (stage: string, fraction: number): void =>
    send({ kind: 'progress', progress: { stage, fraction } });
  const recipe = recipeFor(options);
  const corpus = await readGoldCorpus(files, { ...read, tagset: options.tagset }, (fraction) =>
    progress(t('Reading the corpus'), fraction * READING),
  );
  const dictionaries = await dictionariesFor(corpus, options.dictionary);
  const notes: string[] = [];
  const data = await trainModel(corpus, recipe, dictionaries, {
    report: (step) =>
      send({ kind: 'progress', progress: { ...step, fraction: READING + step.fraction * (1 - READING) } }),
    tell: (note) => notes.push(note),
    resources: {
      threads: jobs ?? defaultThreads(),
      cache: cache === false ? undefined : defaultCacheFolder(),
    },
  });
  send({ kind: 'done', outcome: { info: data.info, warnings: corpus.warnings, notes }, file: pack(data) });
}

const { request, localisation } = workerData as TrainingOrder;
localise(localisation);
void train(request).catch((error: unknown) => {
  if (!(error instanceof InputError)) throw error;
  send({ kind: 'refused', message: error.message });
});
