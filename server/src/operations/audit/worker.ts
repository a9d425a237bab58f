import { serveErrand } from '../../tasks/errand';
import type { EvaluationNews } from '../evaluate/request';
import type { AuditOutcome, AuditRequest } from './request';
import { runAudit } from './run';

/** Reading and judging report far more often than anyone could see. */
const LEAST_STEP = 0.002;

serveErrand<AuditRequest, EvaluationNews, AuditOutcome>((request, send) => {
  let reported = -1;
  return runAudit(request, {
    progress(fraction, stage) {
      if (fraction - reported >= LEAST_STEP)
        send({ kind: 'progress', fraction: (reported = fraction), stage });
    },
    tell: (text, level) => send({ kind: 'told', text, level }),
  });
});
