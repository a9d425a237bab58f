import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { createContext, Script, type Context } from 'node:vm';

/** Keeps long work open to cancelling. */

/** A thread of its own need only notice a cancellation. The server's main thread must answer requests at once. */
const [THREAD_SLICE_MS, SERVER_SLICE_MS] = [50, 4];
/** How long one step may take on each try. A second try forgives a machine that stalled. */
const PATIENCE_MS = [250, 500, 1500];

const CALL = new Script('work()');
let context: Context | undefined;

/** False if the time ran out. Nothing else can stop a regular expression, short of ending its thread. */
export function finishesWithin(timeout: number, work: () => void): boolean {
  context ??= createContext();
  context.work = work;
  try {
    CALL.runInContext(context, { timeout });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.work = undefined;
  }
}

/**
 * For work that cannot rest: takes the steps in order, each with the patience of `TimeSlicer.attempt`.
 * A step may be cut off anywhere, and then all are taken again.
 */
export function finishesInTime(steps: number, step: (index: number) => void): boolean {
  return PATIENCE_MS.some((timeout) => {
    for (let index = 0; index < steps; index++) if (!finishesWithin(timeout, () => step(index))) return false;
    return true;
  });
}

export class TimeSlicer {
  private startedAt = performance.now();

  constructor(
    private readonly signal?: AbortSignal,
    private readonly sliceMs = THREAD_SLICE_MS,
    private readonly wait: () => Promise<void> = nextTurn,
  ) {}

  get isDue(): boolean {
    return performance.now() >= this.startedAt + this.sliceMs;
  }

  /** Lets a cancellation in, and throws if there is one. */
  async rest(): Promise<void> {
    await this.wait();
    this.signal?.throwIfAborted();
    this.startedAt = performance.now();
  }

  /**
   * Takes steps that might never end. A step may be cut off anywhere, and taken again.
   * Gives the one at which it gave up, if any.
   */
  async attempt(from: number, to: number, step: (index: number) => void): Promise<number | undefined> {
    let next = from;
    const work = (): void => {
      for (; next < to; next++) step(next);
    };
    for (let tries = 0; next < to;) {
      const start = next;
      if (finishesWithin(PATIENCE_MS[tries], work)) break;
      await this.rest();
      tries = next === start ? tries + 1 : 0;
      if (tries === PATIENCE_MS.length) return next;
    }
    return undefined;
  }
}

let lastInLine: Promise<void> = Promise.resolve();

/**
 * A message takes several turns of the event loop, and after setImmediate it would get one for each slice.
 * All work waits in one line: with a timer each, one would always be due, and no message would be read at all.
 */
export function letRequestsIn(): Promise<void> {
  return (lastInLine = lastInLine.then(() => nextTurn()).then(() => pause(1)));
}

/**
 * Goes through the items without keeping requests waiting, until `work` returns false.
 * Rejects with the signal's reason once the work is stale.
 */
export async function inSlices<T>(
  items: Iterable<T>,
  signal: AbortSignal,
  work: (item: T) => boolean | void,
  rest: () => Promise<void> = letRequestsIn,
): Promise<void> {
  signal.throwIfAborted();
  const slicer = new TimeSlicer(signal, SERVER_SLICE_MS, rest);
  for (const item of items) {
    if (work(item) === false) return;
    if (slicer.isDue) await slicer.rest();
  }
}
