import {
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressParams,
  type WorkDoneProgressReport,
} from 'vscode-languageserver';
import { Reporter, type Progress } from '../tasks/reporter';
import { abortedBy, Client } from './client';
import type { Requests } from './messages';

type Stage = Progress & { readonly stage: string };
type ParamsOf<Method extends keyof Requests> = Requests[Method]['params'];

/** The notifications of progress that each request had before `$/progress`. Clients may still rely on them. */
const NOTIFIERS: {
  [Method in keyof Requests]?: (client: Client, params: ParamsOf<Method>, progress: Stage) => void;
} = {
  'disamb/train': (client, { output }, progress) =>
    client.notify('disamb/trainingProgress', { output, ...progress }),
  'disamb/evaluate': (client, { id = '' }, { stage, fraction }) =>
    client.notify('disamb/evaluationProgress', { id, stage, fraction }),
  'disamb/audit': (client, { id = '' }, { stage, fraction }) =>
    client.notify('disamb/auditProgress', { id, stage, fraction }),
  'disamb/compare': (client, { id = '' }, { fraction }) =>
    client.notify('disamb/compareProgress', { id, fraction }),
  'disamb/splitFile': (client, { path }, { fraction }) =>
    client.notify('disamb/splitProgress', { path, fraction }),
  'disamb/query/search': (client, { id }, progress) =>
    client.notify('disamb/query/progress', { id, ...progress }),
  'disamb/query/preview': (client, { id }, progress) =>
    client.notify('disamb/query/progress', { id, ...progress }),
};

function describe({ stage, members = [] }: Stage): string {
  const done = (share: number): string => (share < 1 ? `${Math.floor(100 * share)}%` : '✓');
  return [stage, ...members.map(({ name, fraction }) => `${name}\u00a0${done(fraction)}`)].join(' · ');
}

/** Serves a request that reports its progress and can be cancelled. `warnings` fills as the reporter gets them. */
export function onLongRequest<Method extends keyof Requests>(
  client: Client,
  method: Method,
  handle: (
    params: ParamsOf<Method>,
    reporter: Reporter,
    warnings: readonly string[],
  ) => Promise<Requests[Method]['result']>,
): void {
  client.onRequest(method, async (params, cancellation) => {
    const token = (params as WorkDoneProgressParams).workDoneToken;
    const send = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void => {
      if (token !== undefined)
        client.detach(() => client.connection.sendProgress(WorkDoneProgress.type, token, value));
    };
    const warnings: string[] = [];
    const reporter = new Reporter({
      signal: abortedBy(cancellation),
      onWarning: (message) => warnings.push(message),
      onProgress(step) {
        const progress = { ...step, stage: step.stage ?? '' };
        send({ kind: 'report', percentage: Math.floor(100 * step.fraction), message: describe(progress) });
        NOTIFIERS[method]?.(client, params, progress);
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
