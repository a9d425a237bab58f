import { existsSync, statSync } from 'node:fs';
import { InputError } from '../base/errors';
import { unreadable } from '../base/unreadable';
import { withoutMistakes } from '../metrics/evaluation';
import { isModelFile } from '../model/model-file';
import { evaluate } from '../operations/evaluate';
import type { EvaluationRequest, SystemSource } from '../operations/evaluate/request';
import { print } from '../operations/output';
import { checkPagePath, writePage } from '../operations/report-file';
import { tell } from './messages';
import type { ModelOptions } from './options';
import { withProgress } from './progress';
import { formatReport } from './report-tables';
import { configured, type TrainOptions } from './training';

export interface EvalOptions extends Omit<TrainOptions, 'output' | 'dictionary'>, ModelOptions {
  readonly predicted?: string;
  readonly folds?: number;
  readonly against?: string;
  readonly ownLists?: boolean;
  readonly fromText?: boolean;
  readonly json?: boolean;
}

/** A model is told from a predicted file by its content. */
async function rivalAt(path: string): Promise<SystemSource> {
  if (!existsSync(path)) return path === 'starter' ? { kind: 'model' } : { kind: 'predicted', path };
  try {
    return { kind: statSync(path).isFile() && (await isModelFile(path)) ? 'model' : 'predicted', path };
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function requestFor(
  files: readonly string[],
  options: Omit<EvalOptions, 'json' | 'html'>,
): Promise<EvaluationRequest> {
  const { model, predicted, folds, against, ownLists, fromText, dictionary = [], ...rest } = options;
  const { from, encoding, jobs, cache, ...flags } = rest;
  const common = { files, read: { from, encoding }, fromText };
  if (folds !== undefined) {
    if (dictionary.length > 1) throw new InputError('With --folds, --dictionary can be given just once.');
    const asked = dictionary.length > 0 ? { ...flags, dictionary: dictionary[0] } : flags;
    return { ...common, folds, options: configured(asked), jobs, cache };
  }
  return {
    ...common,
    system:
      predicted === undefined
        ? { kind: 'model', path: model, dictionaries: dictionary }
        : { kind: 'predicted', path: predicted },
    against: against === undefined ? undefined : await rivalAt(against),
    ownLists,
  };
}

export async function evaluateFiles(
  files: readonly string[],
  { json, html, ...options }: EvalOptions,
): Promise<void> {
  const request = await requestFor(files, options);
  if (html !== undefined) await checkPagePath(html);
  const report = await withProgress('Evaluating', (progress) => evaluate(request, { progress, tell }));
  // The page comes first, in case the reader of the output stops early. The figures follow even if it fails.
  try {
    if (html !== undefined) await writePage(html, report);
  } finally {
    await print(json ? `${JSON.stringify(withoutMistakes(report), null, 2)}\n` : formatReport(report));
  }
}
