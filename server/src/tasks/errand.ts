import { parentPort, Worker, workerData, type ResourceLimits } from 'node:worker_threads';
import { InputError } from '../base/errors';
import { currentLocalisation, localise, type Localisation } from '../base/language';
import { bundlePath } from '../base/resources';

/** An errand is one long task with a thread to itself, which sends news on the way and can be stopped at any time. */

interface Order<Request> {
  readonly request: Request;
  readonly localisation: Localisation;
}

type Message<News, Result> =
  | { readonly kind: 'news'; readonly news: News }
  | { readonly kind: 'refused'; readonly message: string }
  | { readonly kind: 'done'; readonly result: Result };

export interface ErrandOptions<News> {
  readonly onNews: (news: News) => void;
  readonly signal?: AbortSignal;
  /** Whether the thread gets this process's standard input. */
  readonly readsInput: boolean;
  readonly resourceLimits?: ResourceLimits;
  /** What to say if the thread ends with no result. */
  readonly stopped: string;
}

export async function runErrand<News, Result>(
  bundle: string,
  request: unknown,
  { onNews, signal, readsInput, resourceLimits, stopped }: ErrandOptions<News>,
): Promise<Result> {
  signal?.throwIfAborted();
  const worker = new Worker(bundlePath(bundle), {
    workerData: { request, localisation: currentLocalisation() } satisfies Order<unknown>,
    resourceLimits,
    stdin: readsInput,
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  const finished = new AbortController();
  try {
    return await new Promise<Result>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason as Error), { signal: finished.signal });
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error(stopped)));
      worker.on('message', (message: Message<News, Result>) => {
        if (message.kind === 'news') onNews(message.news);
        else if (message.kind === 'refused') reject(new InputError(message.message));
        else resolve(message.result);
      });
    });
  } finally {
    finished.abort();
    if (worker.stdin) process.stdin.destroy();
    worker.removeAllListeners('message');
    await worker.terminate();
  }
}

/** The other side: the main code of the bundle calls this. */
export function serveErrand<Request, News, Result>(
  run: (request: Request, send: (news: News) => void) => Promise<Result>,
): void {
  const post = (message: Message<News, Result>): void => parentPort?.postMessage(message);
  const { request, localisation } = workerData as Order<Request>;
  localise(localisation);
  void run(request, (news) => post({ kind: 'news', news })).then(
    (result) => post({ kind: 'done', result }),
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      post({ kind: 'refused', message: error.message });
    },
  );
}
