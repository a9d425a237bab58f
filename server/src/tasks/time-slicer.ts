import { setImmediate as nextTurn } from 'node:timers/promises';
import { createContext, Script, type Context } from 'node:vm';

/** Keeps long work open to cancelling. */

const SLICE_MS = 50;
/** How long one step may take on each try. A second try forgives a machine that stalled. */
const PATIENCE_MS = [250, 500, 1500];

const CALL = new Script('work()');
let context: Context | undefined;

/** False if the time ran out. Nothing else can stop a regular expression, short of ending its thread. */
function finishesWithin(timeout: number, work: () => void): boolean {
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

export class TimeSlicer {
  private restAt = performance.now() + SLICE_MS;

  constructor(private readonly signal?: AbortSignal) {}

  get isDue(): boolean {
    return performance.now() >= this.restAt;
  }

  /** Lets a cancellation in, and throws if there is one. */
  async rest(): Promise<void> {
    await nextTurn();
    this.signal?.throwIfAborted();
    this.restAt = performance.now() + SLICE_MS;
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
