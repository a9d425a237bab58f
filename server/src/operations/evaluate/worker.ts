import type { EvaluationReport } from '../../metrics/report';
import { serveErrand } from '../../tasks/errand';
import { crossValidate } from './cross-validation';
import type { EvaluationHost, EvaluationNews, EvaluationRequest } from './request';
import { evaluateOnTestSet } from './test-set';

serveErrand<EvaluationRequest, EvaluationNews, EvaluationReport>((request, send) => {
  const host: EvaluationHost = {
    progress: (fraction, stage) => send({ kind: 'progress', fraction, stage }),
    tell: (text, level) => send({ kind: 'told', text, level }),
  };
  return 'folds' in request ? crossValidate(request, host) : evaluateOnTestSet(request, host);
});
