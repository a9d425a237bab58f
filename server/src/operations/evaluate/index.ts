import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { STANDARD_INPUT } from '../../corpus/source';
import type { EvaluationReport } from '../../metrics/report';
import { runErrand } from '../../tasks/errand';
import { TRAINING_LIMITS } from '../../training/members/ensemble-trainer';
import type { EvaluationHost, EvaluationNews, EvaluationRequest } from './request';

/** Evaluates on another thread, for the editor and the command line alike. */
export async function evaluate(
  request: EvaluationRequest,
  { progress, tell }: EvaluationHost,
  signal?: AbortSignal,
): Promise<EvaluationReport> {
  const others = 'folds' in request ? [] : [request.system.path, request.against?.path];
  const piped = [...new Set(request.files), ...others].filter((path) => path === STANDARD_INPUT);
  if (piped.length > 1) throw new InputError(t('Only one of the files can be standard input.'));
  return runErrand<EvaluationNews, EvaluationReport>('evaluation-worker.js', request, {
    onNews: (news) =>
      news.kind === 'told' ? tell(news.text, news.level) : progress(news.fraction, news.stage),
    signal,
    readsInput: piped.length > 0,
    resourceLimits: 'folds' in request ? TRAINING_LIMITS : undefined,
    stopped: t('The evaluation stopped before it had finished.'),
  });
}
