import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { STANDARD_INPUT } from '../../corpus/byte-source';
import { withoutMistakes } from '../../metrics/evaluation';
import type { EvaluationReport } from '../../metrics/report';
import { Reporter } from '../../tasks/reporter';
import { onThread } from '../../tasks/thread';
import { TRAINING_OPTIONS } from '../../training/config-file';
import { checkPagePath, writePage } from '../report-file';
import { evaluateByFolds } from './cross-validation';
import type { EvaluateOptions } from './options';
import { evaluateOnTestSet } from './test-set';

const evaluateOnThread = onThread(
  'evaluate',
  ({ paths, ...options }: EvaluateOptions & { paths: readonly string[] }, reporter) =>
    options.folds === undefined
      ? evaluateOnTestSet(paths, options, reporter)
      : evaluateByFolds(paths, options, reporter),
);

/** Measures a model, a tagged file or a way of training against the choices in a gold corpus. */
export async function evaluateFiles(
  paths: readonly string[],
  options: EvaluateOptions,
  reporter: Reporter,
): Promise<EvaluationReport> {
  const { folds, predicted, against, html } = options;
  const stray = Object.keys(options).find(
    (name) => name === 'config' || (name in TRAINING_OPTIONS && name !== 'dictionary'),
  );
  if (stray && folds === undefined)
    throw new InputError(`The option "${stray}" says what to train, so it needs "folds".`);
  const piped = [...new Set(paths), predicted, against].filter((path) => path === STANDARD_INPUT);
  if (piped.length > 1) throw new InputError(t('Only one of the files can be standard input.'));
  if (html !== undefined) await checkPagePath(html);
  const thread = { trains: folds !== undefined, readsInput: piped.length > 0 };
  const report = await evaluateOnThread({ ...options, paths }, reporter, thread);
  if (html !== undefined) await writePage(html, report);
  return options.mistakes ? report : withoutMistakes(report);
}
