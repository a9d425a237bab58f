import { parentPort, workerData } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { localise, type Localisation } from '../base/language';
import { Reporter, type Progress, type WarningLevel } from './reporter';

/** Work that a thread can do. Its setup, inputs and outputs are copied between threads, so they are plain data. */
export interface Task<Setup, Input, Output> {
  readonly name: string;
  /** Runs once on each thread. The function that it returns handles that thread's inputs, one at a time. */
  start(setup: Setup): (input: Input, reporter: Reporter) => Output | Promise<Output>;
}

export interface ThreadData {
  readonly task: string;
  readonly setup: unknown;
  readonly localisation: Localisation;
}

export type ToThread = { readonly call: number } & (
  { readonly kind: 'run'; readonly input: unknown } | { readonly kind: 'cancel' }
);

export type FromThread = { readonly call: number } & (
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'warning'; readonly message: string; readonly level: WarningLevel }
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'refused'; readonly name: string; readonly message: string }
);

const tasks = new Map<string, Task<unknown, unknown, unknown>>();

/** Call it at the top of a module that the worker bundle imports, so that every thread knows the task. */
export function defineTask<Setup, Input, Output>(
  name: string,
  start: Task<Setup, Input, Output>['start'],
): Task<Setup, Input, Output> {
  tasks.set(name, { name, start } as Task<unknown, unknown, unknown>);
  return { name, start };
}

/** The main code of a worker thread. Any error but an InputError ends the thread, and its parent reports that. */
export function serveTask(): void {
  const { task, setup, localisation } = workerData as ThreadData;
  localise(localisation);
  const run = tasks.get(task)?.start(setup);
  if (!run) throw new Error(`The worker bundle has no task "${task}".`);
  const post = (message: FromThread): void => parentPort?.postMessage(message);
  const running = new Map<number, AbortController>();
  let queue = Promise.resolve();

  parentPort?.on('message', (message: ToThread) => {
    const { call } = message;
    if (message.kind === 'cancel') return running.get(call)?.abort(new InputError(t('Cancelled.')));
    const controller = new AbortController();
    running.set(call, controller);
    const reporter = new Reporter({
      signal: controller.signal,
      onProgress: (progress) => post({ call, kind: 'progress', progress }),
      onWarning: (text, level) => post({ call, kind: 'warning', message: text, level }),
    });
    queue = queue.then(async () => {
      try {
        post({ call, kind: 'done', output: await run(message.input, reporter) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        post({ call, kind: 'refused', name: error.name, message: error.message });
      }
      running.delete(call);
    });
  });
}
