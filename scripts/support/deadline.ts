// Deadlines for whatever tests and scripts wait for, so that a regression fails and does not hang.
// They are generous, because the machine may be loaded.
import { setTimeout as pause } from 'node:timers/promises';

/** For an answer, an event or a command that takes seconds. */
export const DEADLINE_MS = 5 * 60_000;

/** For an installation, a benchmark or a whole suite. */
export const LONG_DEADLINE_MS = 60 * 60_000;

const POLLING_DEADLINE_MS = 60_000;
const POLL_MS = 50;

/** Settles as the promise does, or rejects with a message that names `what` when the time runs out. */
export function withDeadline<T>(what: string, promise: PromiseLike<T>, ms = DEADLINE_MS): Promise<T> {
  // Made now, so that its stack shows who waited.
  const error = new Error(`Timed out after ${ms / 1000} s waiting for ${what}`);
  let timer: NodeJS.Timeout;
  // A wait that a failed test has abandoned must not keep the process alive.
  const expiry = new Promise<never>((_, reject) => (timer = setTimeout(reject, ms, error).unref()));
  return Promise.race([promise, expiry]).finally(() => clearTimeout(timer));
}

/** Polls until `look` gives something truthy, and returns that. A timeout quotes the function's source. */
export function until<T>(look: () => T | PromiseLike<T>, ms = POLLING_DEADLINE_MS): Promise<NonNullable<T>> {
  let isOver = false;
  async function poll(): Promise<NonNullable<T>> {
    for (; ; await pause(POLL_MS)) {
      const seen = await look();
      if (seen || isOver) return seen as NonNullable<T>;
    }
  }
  return withDeadline(look.toString(), poll(), ms).finally(() => (isOver = true));
}
