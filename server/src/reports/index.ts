import type { EvaluationReport } from '../metrics/report';

/** The report as one HTML document. The renderer is loaded on first use, to start faster. */
export async function pageOf(report: EvaluationReport): Promise<string> {
  const { reportPage } = await import('./evaluation');
  return reportPage(report);
}
