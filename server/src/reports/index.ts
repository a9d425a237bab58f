import type { EvaluationReport } from '../metrics/report';

/** The report as one HTML document. What draws it is loaded only now. */
export async function pageOf(report: EvaluationReport): Promise<string> {
  const { reportPage } = await import('./evaluation');
  return reportPage(report);
}
