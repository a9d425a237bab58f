import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { findNamed } from '../base/registry';
import * as operations from '../operations';
import { evaluateFiles } from '../operations/evaluate';
import type { EvaluateOptions } from '../operations/evaluate/options';
import type { Operation } from '../operations/operation';
import { splitCorpus } from '../operations/split';
import { pageOf } from '../reports';
import { absolutePath, Client } from './client';
import type { EvaluateParams } from './messages';
import { onLongRequest } from './progress';
import { Project } from './project';
import { Projects } from './projects';
import { trainingOptions } from './training';

function evaluateOptions(params: EvaluateParams, project: Project): EvaluateOptions {
  const { model, predicted, folds, fromText } = params;
  if ([model, predicted, folds].filter((given) => given !== undefined).length > 1)
    throw new InputError(t('Evaluate a model, a predicted file or folds, but just one of them.'));
  if (predicted !== undefined) return { fromText, predicted: absolutePath(predicted) };
  if (folds === undefined) return { fromText, ...project.modelOptions(model) };
  const { dictionary, ...training } = trainingOptions(params, project);
  return { ...training, dictionary: dictionary === undefined ? [] : [dictionary], folds, fromText };
}

/** The operations that keep no state in the server. */
export function serveOperations(client: Client, projects: Projects): void {
  onLongRequest(client, 'disamb/run', async ({ operation, inputs, options }, reporter, warnings) => {
    if (options?.head) client.checkMayRunGit();
    const all = Object.entries(operations).map(([name, run]) => ({
      name,
      run: run as Operation<object, unknown>,
    }));
    const result = await findNamed(all, operation, 'operation').run(inputs.map(absolutePath), {
      ...options,
      signal: reporter.signal,
      onWarning: reporter.warn,
      onProgress: ({ fraction, stage, members }) => reporter.progress(fraction, stage, members),
    });
    return { result, warnings };
  });

  onLongRequest(client, 'disamb/evaluate', async (params, reporter, warnings) => {
    if (params.files.length === 0) throw new InputError(t('Name at least one gold file.'));
    const namesNone = (params.model ?? params.predicted ?? params.folds) === undefined;
    const model = namesNone ? await projects.modelFor(params.files.map(absolutePath)) : params.model;
    const options = evaluateOptions({ ...params, model }, await projects.ofFile(params.files[0]));
    const report = await evaluateFiles(
      params.files.map(absolutePath),
      { ...options, mistakes: true },
      reporter,
    );
    return { report, page: await pageOf(report), warnings };
  });

  onLongRequest(client, 'disamb/splitFile', async ({ path, folder }, reporter, warnings) => {
    const parts = await splitCorpus([absolutePath(path)], { output: folder }, reporter);
    for (const warning of warnings) client.warn(warning);
    return parts;
  });
}
