import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';

/** Does one task. `progress` takes the share that is done. */
export type TaskRunner<Task, Result> = (task: Task, progress: (fraction: number) => void) => Promise<Result>;

type Reply<Result> =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'refused'; readonly message: string }
  | { readonly kind: 'done'; readonly result: Result };

interface Order<Task, Result> {
  readonly task: Task;
  readonly group: unknown;
  readonly progress: (fraction: number) => void;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: Error) => void;
}

interface Thread<Task, Result> {
  readonly worker: Worker;
  /** It does them in turn. */
  readonly orders: Order<Task, Result>[];
  /** That of its latest task. */
  group?: unknown;
}

/**
 * Threads that share tasks, each started when it is first needed. Tasks of one group share a costly preparation,
 * so a thread keeps to its group while it can.
 */
export class WorkerPool<Task, Result> {
  private readonly threads: Thread<Task, Result>[] = [];
  private readonly waiting: Order<Task, Result>[] = [];

  constructor(
    private readonly bundle: string,
    private readonly size: number,
    private readonly options: WorkerOptions,
    /** How many tasks a thread is given at a time. */
    private readonly depth = 1,
  ) {}

  /** Whether another task would go to a thread at once. */
  get hasRoom(): boolean {
    const given = this.threads.reduce((count, { orders }) => count + orders.length, this.waiting.length);
    return given < this.size * this.depth;
  }

  run(task: Task, progress: (fraction: number) => void = () => undefined, group?: unknown): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ task, group, progress, resolve, reject });
      // Tasks that are given together are shared out together.
      queueMicrotask(() => this.dispatch());
    });
  }

  /** Tasks that are not done yet never will be. */
  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(
      this.threads.splice(0).map((thread) => {
        thread.orders.length = 0;
        return thread.worker.terminate();
      }),
    );
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const freest = this.threads.toSorted((a, b) => a.orders.length - b.orders.length).at(0);
      const thread = freest?.orders.length !== 0 && this.threads.length < this.size ? this.start() : freest;
      if (!thread || thread.orders.length >= this.depth) return;
      const own = this.waiting.findIndex(({ group }) => group === thread.group);
      const unclaimed = this.waiting.findIndex(({ group }) =>
        this.threads.every((one) => one.group !== group),
      );
      const [order] = this.waiting.splice(own >= 0 ? own : Math.max(unclaimed, 0), 1);
      thread.orders.push(order);
      thread.group = order.group;
      thread.worker.postMessage(order.task);
    }
  }

  private start(): Thread<Task, Result> {
    const thread: Thread<Task, Result> = { worker: new Worker(this.bundle, this.options), orders: [] };
    thread.worker.on('message', (reply: Reply<Result>) => {
      const order = thread.orders.at(0);
      if (reply.kind === 'progress') return order?.progress(reply.fraction);
      thread.orders.shift();
      if (reply.kind === 'done') order?.resolve(reply.result);
      else order?.reject(new InputError(reply.message));
      this.dispatch();
    });
    const fail = (error: Error): void => {
      if (this.threads.includes(thread)) this.threads.splice(this.threads.indexOf(thread), 1);
      for (const order of [...thread.orders.splice(0), ...this.waiting.splice(0)]) order.reject(error);
    };
    thread.worker.on('error', fail);
    thread.worker.on('exit', () => fail(new Error(t('A thread stopped in mid-task.'))));
    this.threads.push(thread);
    return thread;
  }
}

/** The other side of a pool: the main code of its bundle calls this. */
export function serveTasks<Task, Result>(run: TaskRunner<Task, Result>): void {
  const reply = (message: Reply<Result>): void => parentPort?.postMessage(message);
  let latest = Promise.resolve();
  parentPort?.on('message', (task: Task) => {
    latest = latest
      .then(() => run(task, (fraction) => reply({ kind: 'progress', fraction })))
      .then(
        (result) => reply({ kind: 'done', result }),
        (error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          reply({ kind: 'refused', message: error.message });
        },
      );
  });
}
