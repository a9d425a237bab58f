import { Worker } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { FileError, InputError, messageOf, ModelError, WorkerError } from '../base/errors';
import { currentLocalisation } from '../base/language';
import { bundlePath } from '../base/resources';
import { Reporter } from './reporter';
import { defineTask, type FromThread, type Task, type ThreadData, type ToThread } from './task';

export interface ThreadOptions {
  /** Whether the thread gets this process's standard input. */
  readonly readsInput?: boolean;
  /** Training makes many short-lived objects beside a large heap, so it gets more room for them. */
  readonly trains?: boolean;
  /** What to say if the thread runs out of memory. */
  readonly outOfMemory?: string;
}

interface Call {
  readonly reporter: Reporter;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A thread that has not finished a cancelled call within this time is stopped. */
const GRACE_MS = 4000;

const ERRORS: Record<string, typeof InputError | undefined> = { FileError, ModelError };

/** A worker thread that runs one task. If it crashes, each of its calls fails with a WorkerError. */
export class WorkerThread<Input, Output, Setup = unknown> {
  private readonly worker: Worker;
  private readonly calls = new Map<number, Call>();
  private lastCall = 0;
  private stopped: { readonly cause: unknown } | undefined;

  constructor(task: Task<Setup, Input, Output>, setup: Setup, options: ThreadOptions = {}) {
    this.worker = new Worker(bundlePath('worker.js'), {
      workerData: { task: task.name, setup, localisation: currentLocalisation() } satisfies ThreadData,
      resourceLimits: options.trains ? { maxYoungGenerationSizeMb: 192 } : undefined,
      stdin: options.readsInput,
      // The flags of a program that uses the library, such as --input-type, could keep the bundle from loading.
      execArgv: [],
    });
    if (this.worker.stdin) process.stdin.pipe(this.worker.stdin);
    const crashed = (cause: NodeJS.ErrnoException): void => {
      const known = cause?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? options.outOfMemory : undefined;
      void this.stop(
        new WorkerError(known ?? t('A worker thread crashed: {0}', messageOf(cause)), { cause }),
      );
    };
    this.worker.on('error', crashed);
    this.worker.on('exit', (status) => crashed(new Error(t('It ended with status {0}.', status))));
    this.worker.on('message', (message: FromThread) => this.receive(message));
  }

  get isStopped(): boolean {
    return this.stopped !== undefined;
  }

  /** How many calls it has not finished. */
  get load(): number {
    return this.calls.size;
  }

  /** Rejects as soon as the reporter's signal is aborted. */
  async run(input: Input, reporter = new Reporter()): Promise<Output> {
    const { signal } = reporter;
    signal?.throwIfAborted();
    if (this.stopped) throw this.stopped.cause;
    const call = ++this.lastCall;
    this.worker.postMessage({ call, kind: 'run', input } satisfies ToThread);
    this.worker.ref();
    const cancel = (): void => {
      this.calls.get(call)?.reject(signal?.reason);
      this.worker.postMessage({ call, kind: 'cancel' } satisfies ToThread);
      setTimeout(() => this.calls.has(call) && void this.stop(), GRACE_MS).unref();
    };
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<Output>((resolve, reject) =>
        this.calls.set(call, { reporter, resolve, reject }),
      );
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** The calls that it has not finished fail with `cause`. */
  async stop(cause: unknown = new InputError(t('The work was stopped. Start it again.'))): Promise<void> {
    if (!this.stopped && this.worker.stdin) process.stdin.destroy();
    this.stopped ??= { cause };
    for (const call of this.calls.values()) call.reject(cause);
    this.calls.clear();
    this.worker.ref();
    await this.worker.terminate();
  }

  private receive(message: FromThread): void {
    const call = this.calls.get(message.call);
    if (message.kind === 'done' || message.kind === 'refused') {
      this.calls.delete(message.call);
      // An idle thread must not keep the process alive.
      if (call && this.load === 0) this.worker.unref();
      if (message.kind === 'done') call?.resolve(message.output);
      else call?.reject(new (ERRORS[message.name] ?? InputError)(message.message));
    } else if (call && !call.reporter.signal?.aborted) {
      try {
        if (message.kind === 'warning') call.reporter.warn(message.message, message.level);
        else
          call.reporter.progress(message.progress.fraction, message.progress.stage, message.progress.members);
      } catch (error) {
        // A caller's listener that throws must fail the call, not the process.
        call.reject(error);
      }
    }
  }
}

/** Makes a function run on a thread of its own, which ends with the call. See `defineTask` for where to call it. */
export function onThread<Input, Output>(
  name: string,
  run: (input: Input, reporter: Reporter) => Promise<Output>,
): (input: Input, reporter: Reporter, options?: ThreadOptions) => Promise<Output> {
  const task = defineTask(name, () => run);
  return async (input, reporter, options) => {
    const thread = new WorkerThread(task, undefined, options);
    try {
      return await thread.run(input, reporter);
    } finally {
      await thread.stop();
    }
  };
}
