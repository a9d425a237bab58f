import { serveErrand } from '../../tasks/errand';
import type { EvaluationNews } from '../evaluate/request';
import { runComparison, type Comparison, type ComparisonRequest } from './comparison';

serveErrand<ComparisonRequest, EvaluationNews, Comparison>((request, send) =>
  runComparison(request, {
    tell: (text, level) => send({ kind: 'told', text, level }),
    progress: (fraction, stage) => send({ kind: 'progress', fraction, stage }),
  }),
);
