import { Worker } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { currentLocalisation } from '../../base/language';
import { bundlePath } from '../../base/resources';
import type { CorpusDocument } from '../../corpus/document';
import type { ReportProgress } from '../../tasks/reporter';
import type { EditorNews, FromThread, Method, ParamsOf, ResultOf, ToThread } from './calls';

/** A thread that does not heed a cancellation within this time is ended, and its index goes with it. */
const GRACE_MS = 4000;

export interface OpenText {
  readonly path: string;
  readonly corpus: CorpusDocument;
  /** Set if the editor seems to have decoded the file wrongly. */
  readonly warning?: string;
}

export interface CallOptions {
  readonly open?: readonly OpenText[];
  readonly signal?: AbortSignal;
  readonly report?: ReportProgress;
}

interface Waiting {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  readonly report?: ReportProgress;
  deadline?: NodeJS.Timeout;
}

/** Runs a `SearchService` on a thread of its own, which starts at the first call. */
export class SearchThread {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  /** By path, the blocks whose text the thread has. An edit makes a new array of them. */
  private sent = new Map<string, WeakRef<CorpusDocument['blocks']>>();
  private calls = 0;

  async call<Name extends Method>(
    method: Name,
    params: ParamsOf<Name>,
    { open, signal, report }: CallOptions = {},
  ): Promise<ResultOf<Name>> {
    signal?.throwIfAborted();
    const call = ++this.calls;
    const result = new Promise((resolve, reject) => this.waiting.set(call, { resolve, reject, report }));
    this.post({ kind: 'call', call, method, params, editors: open && this.newsOf(open) });
    signal?.addEventListener('abort', () => this.cancel(call, signal.reason));
    return (await result) as ResultOf<Name>;
  }

  /** Frees the index. A later call starts afresh. */
  stop(cause: unknown = new InputError(t('The search was stopped. Search again.'))): void {
    const { worker } = this;
    this.worker = undefined;
    this.sent.clear();
    void worker?.terminate();
    for (const waiting of this.waiting.values()) {
      clearTimeout(waiting.deadline);
      waiting.reject(cause);
    }
    this.waiting.clear();
  }

  private newsOf(open: readonly OpenText[]): EditorNews {
    const sound = open.filter(({ warning }) => warning === undefined);
    const texts = new Map(
      sound.map(({ path, corpus }) => [
        path,
        this.sent.get(path)?.deref() === corpus.blocks ? null : corpus.textOf(),
      ]),
    );
    this.sent = new Map(sound.map(({ path, corpus }) => [path, new WeakRef(corpus.blocks)]));
    const misdecoded = open.flatMap(({ path, warning }) => (warning ? [[path, warning] as const] : []));
    return { texts, misdecoded: new Map(misdecoded) };
  }

  private post(message: ToThread): void {
    this.worker ??= this.start();
    this.worker.ref();
    this.worker.postMessage(message);
  }

  private start(): Worker {
    const worker = new Worker(bundlePath('query-worker.js'), { workerData: currentLocalisation() });
    worker.on('message', (message: FromThread) => this.hear(message));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (this.worker !== worker) return;
      const tooLarge = t('The files do not fit in memory. Search fewer, or use disamb query.');
      this.stop(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new InputError(tooLarge) : error);
    });
    return worker;
  }

  private cancel(call: number, reason: unknown): void {
    const waiting = this.waiting.get(call);
    if (!waiting) return;
    waiting.reject(reason);
    waiting.deadline = setTimeout(() => this.stop(), GRACE_MS);
    this.post({ kind: 'cancel', call });
  }

  private hear(message: FromThread): void {
    const waiting = this.waiting.get(message.call);
    if (message.kind === 'progress') return waiting?.report?.(message.fraction, message.stage);
    this.waiting.delete(message.call);
    clearTimeout(waiting?.deadline);
    // An index that is merely kept must not keep the process alive.
    if (this.waiting.size === 0) this.worker?.unref();
    if (message.kind === 'done') waiting?.resolve(message.result);
    else if (message.kind === 'refused') waiting?.reject(new InputError(message.message));
  }
}
