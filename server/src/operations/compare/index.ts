import { t } from '@vscode/l10n';
import { STANDARD_INPUT, type Position } from '../../corpus/source';
import type { ComparisonReport } from '../../metrics/agreement-report';
import { runErrand } from '../../tasks/errand';
import type { EvaluationHost, EvaluationNews } from '../evaluate/request';
import type { Comparison, ComparisonRequest } from './comparison';
import { checkTarget, writeMerged, type MergeTarget } from './merged-file';
import type { Sources } from './sources';

export interface Compared {
  readonly report: ComparisonReport;
  /** Of the first disagreement in the merged file. */
  readonly start?: Position;
}

/** Compares on another thread, for the editor and the command line alike. Only this one writes. */
export async function compare(
  sources: Sources,
  target: MergeTarget | undefined,
  host: EvaluationHost,
  signal?: AbortSignal,
): Promise<Compared> {
  const { files } = sources;
  if (target) await checkTarget(target, files);
  const request: ComparisonRequest = { ...sources, merges: target !== undefined };
  const { report, merged } = await runErrand<EvaluationNews, Comparison>('compare-worker.js', request, {
    signal,
    stopped: t('The comparison stopped before it had finished.'),
    readsInput: files.includes(STANDARD_INPUT),
    onNews: (news) =>
      news.kind === 'told' ? host.tell(news.text, news.level) : host.progress(news.fraction, news.stage),
  });
  if (target && merged) {
    // The file may have appeared in the meantime.
    await checkTarget(target, files);
    await writeMerged(target, merged, host.tell);
  }
  return { report, start: merged?.start };
}
