import { t } from '@vscode/l10n';
import { STANDARD_INPUT } from '../../corpus/source';
import { runErrand } from '../../tasks/errand';
import { TRAINING_LIMITS } from '../../training/members/ensemble-trainer';
import type { EvaluationNews } from '../evaluate/request';
import type { AuditHost, AuditOutcome, AuditRequest } from './request';

/** Audits on another thread, for the editor and the command line alike. */
export function audit(
  request: AuditRequest,
  { progress, tell }: AuditHost,
  signal?: AbortSignal,
): Promise<AuditOutcome> {
  return runErrand<EvaluationNews, AuditOutcome>('audit-worker.js', request, {
    onNews: (news) =>
      news.kind === 'told' ? tell(news.text, news.level) : progress(news.fraction, news.stage),
    signal,
    readsInput: request.files.includes(STANDARD_INPUT),
    resourceLimits: request.model ? undefined : TRAINING_LIMITS,
    stopped: t('The audit stopped before it had finished.'),
  });
}
