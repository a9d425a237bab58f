import { resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { URI } from 'vscode-uri';
import { InputError } from '../base/errors';
import { evaluate } from '../operations/evaluate';
import type { EvaluationHost, EvaluationRequest } from '../operations/evaluate/request';
import { pageOf } from '../reports';
import type { EvaluateParams } from './messages';
import { abortedBy, type Peer } from './peer';
import type { Project } from './project';
import type { Projects } from './projects';
import { trainingOptions } from './training';

/** Paths are made absolute, so that the editor can open a mistake, and `-` cannot take the connection's input. */
function requestFor(params: Omit<EvaluateParams, 'id'>, project: Project): EvaluationRequest {
  const { files: named, model, predicted, folds, fromText, ...choices } = params;
  if ([model, predicted, folds].filter((given) => given !== undefined).length > 1)
    throw new InputError(t('Evaluate a model, a predicted file or folds, but just one of them.'));
  const files = named.map((file) => resolve(file));
  if (folds !== undefined) return { files, folds, fromText, options: trainingOptions(choices, project) };
  if (predicted !== undefined)
    return { files, fromText, system: { kind: 'predicted', path: resolve(predicted) } };
  const path = model === 'starter' ? undefined : model === undefined ? project.modelPath : resolve(model);
  return { files, fromText, system: { kind: 'model', path, dictionaries: project.dictionaries } };
}

export function serveEvaluation(peer: Peer, projects: Projects): void {
  peer.onRequest('disamb/evaluate', async ({ id, ...params }, cancellation) => {
    if (params.files.length === 0) throw new InputError(t('Name at least one gold file.'));
    const project = projects.of(URI.file(params.files[0]).toString());
    await project.ready;
    const warnings: string[] = [];
    const host: EvaluationHost = {
      progress: (fraction, stage = '') => peer.notify('disamb/evaluationProgress', { id, stage, fraction }),
      tell: (text) => warnings.push(text),
    };
    const report = await evaluate(requestFor(params, project), host, abortedBy(cancellation));
    return { report, page: await pageOf(report), warnings };
  });
}
