import { stat } from 'node:fs/promises';
import { t } from '@vscode/l10n';
import { checkWritable } from '../base/atomic-file';
import { InputError } from '../base/errors';
import { fileStamp } from '../base/file-stamp';
import { unwritable } from '../base/unwritable';
import { STANDARD_INPUT } from '../corpus/source';
import type { EvaluationReport } from '../metrics/report';
import { pack } from '../model/container';
import type { ModelInfo } from '../model/info';
import { isModelFile, openModel } from '../model/model-file';
import { taggerNamed } from '../taggers';
import { Reporter } from '../tasks/reporter';
import { onThread } from '../tasks/thread';
import { withConfiguration } from '../training/config-file';
import { heldOutReport } from '../training/measure';
import type { ResourceOptions, TrainingOptions } from '../training/options';
import { prepareTraining, PREPARING } from '../training/preparation';
import { trainModel } from '../training/train';
import type { CorpusOptions } from './operation';
import { writeOutput } from './output';
import { checkPagePath, writePage } from './report-file';

/** Fails before the work rather than after it, and never lets a model replace anything but a model. Gives the stamp to expect. */
export async function checkModelPath(path: string): Promise<string> {
  const stamp = fileStamp(path);
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(t('{0} is a folder. Name a file for the model.', path));
  if (existing?.isFile() && !(await isModelFile(path))) {
    throw new InputError(
      t('{0} exists and is not a Disamb model, so it is left alone. Name another file.', path),
    );
  }
  await checkWritable(path).catch((error: unknown) => {
    throw unwritable(path, error);
  });
  return stamp;
}

export interface TrainOptions extends CorpusOptions, TrainingOptions, ResourceOptions {
  /** The model file to write. */
  readonly output: string;
  /** A training configuration in JSON. The other options override it. */
  readonly config?: string;
  /** Whether to return a full report on the held-out sentences. */
  readonly report?: boolean;
  /** A file to write that report to, as a page. */
  readonly html?: string;
}

export interface TrainResult {
  readonly info: ModelInfo;
  /** Missing unless it was asked for, and the corpus was large enough to hold some of it out. */
  readonly report?: EvaluationReport;
}

const trainOnThread = onThread(
  'train',
  async ({ paths, ...options }: TrainOptions & { paths: readonly string[] }, reporter) => {
    const { corpus, config, dictionaries, resources } = await prepareTraining(paths, options, reporter);
    const data = await trainModel(
      corpus,
      config,
      dictionaries,
      reporter.part(PREPARING, 1 - PREPARING),
      resources,
    );
    const wantsReport = options.report || options.html !== undefined;
    const report = wantsReport ? heldOutReport(corpus, openModel(data), options.output) : undefined;
    return { info: data.info, report, file: pack(data) };
  },
);

/** Says which of a model's taggers give its training text away. */
export function privacyWarnings({ taggers }: ModelInfo): string[] {
  return taggers
    .map(taggerNamed)
    .flatMap(({ name, privacyWarning }) => (privacyWarning ? `${name}: ${privacyWarning()}` : []));
}

/** Trains on another thread. Only this one writes, so a cancelled run leaves nothing behind. */
export async function trainOnFiles(
  paths: readonly string[],
  asked: TrainOptions,
  reporter: Reporter,
): Promise<TrainResult> {
  const options = withConfiguration(asked);
  const { output, html } = options;
  if (html !== undefined) await checkPagePath(html, output);
  const stamp = await checkModelPath(output);
  const thread = { trains: true, readsInput: paths.includes(STANDARD_INPUT) };
  const { file, info, report } = await trainOnThread({ ...options, paths }, reporter, thread);
  await writeOutput(output, file, stamp);
  for (const warning of privacyWarnings(info)) reporter.warn(warning);
  if (html !== undefined && report) await writePage(html, report);
  else if (html !== undefined)
    reporter.warn(t('With nothing held out there is no report, so {0} was not written.', html));
  return { info, report };
}
