import {
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressParams,
  type WorkDoneProgressReport,
} from 'vscode-languageserver';
import { Reporter, type Progress } from '../tasks/reporter';
import type { Requests } from './messages';
import { abortedBy, Peer } from './peer';

type Stage = Progress & { readonly stage: string };
type ParamsOf<Method extends keyof Requests> = Requests[Method]['params'];

/** The notifications of progress that each request had before `$/progress`. Clients may still rely on them. */
const NOTIFIERS: {
  [Method in keyof Requests]?: (peer: Peer, params: ParamsOf<Method>, progress: Stage) => void;
} = {
  'disamb/train': (peer, { output }, progress) =>
    peer.notify('disamb/trainingProgress', { output, ...progress }),
  'disamb/evaluate': (peer, { id = '' }, { stage, fraction }) =>
    peer.notify('disamb/evaluationProgress', { id, stage, fraction }),
  'disamb/audit': (peer, { id = '' }, { stage, fraction }) =>
    peer.notify('disamb/auditProgress', { id, stage, fraction }),
  'disamb/compare': (peer, { id = '' }, { fraction }) =>
    peer.notify('disamb/compareProgress', { id, fraction }),
  'disamb/splitFile': (peer, { path }, { fraction }) =>
    peer.notify('disamb/splitProgress', { path, fraction }),
  'disamb/query/search': (peer, { id }, progress) =>
    peer.notify('disamb/query/progress', { id, ...progress }),
  'disamb/query/preview': (peer, { id }, progress) =>
    peer.notify('disamb/query/progress', { id, ...progress }),
};

function describe({ stage, members = [] }: Stage): string {
  const done = (share: number): string => (share < 1 ? `${Math.floor(100 * share)}%` : '✓');
  return [stage, ...members.map(({ name, fraction }) => `${name}\u00a0${done(fraction)}`)].join(' · ');
}

/** Serves a request that reports its progress and can be cancelled. `warnings` fills as the reporter gets them. */
export function onLongRequest<Method extends keyof Requests>(
  peer: Peer,
  method: Method,
  handle: (
    params: ParamsOf<Method>,
    reporter: Reporter,
    warnings: readonly string[],
  ) => Promise<Requests[Method]['result']>,
): void {
  peer.onRequest(method, async (params, cancellation) => {
    const token = (params as WorkDoneProgressParams).workDoneToken;
    const send = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void => {
      if (token !== undefined)
        peer.detach(() => peer.connection.sendProgress(WorkDoneProgress.type, token, value));
    };
    const warnings: string[] = [];
    const reporter = new Reporter({
      signal: abortedBy(cancellation),
      onWarning: (message) => warnings.push(message),
      onProgress(step) {
        const progress = { ...step, stage: step.stage ?? '' };
        send({ kind: 'report', percentage: Math.floor(100 * step.fraction), message: describe(progress) });
        NOTIFIERS[method]?.(peer, params, progress);
      },
    });
    send({ kind: 'begin', title: 'Disamb', percentage: 0, cancellable: true });
    try {
      return await handle(params, reporter, warnings);
    } finally {
      send({ kind: 'end' });
    }
  });
}
