import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';

const SLICE_MS = 4;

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
  let deadline = performance.now() + SLICE_MS;
  for (const item of items) {
    if (work(item) === false) return;
    if (performance.now() < deadline) continue;
    await rest();
    signal.throwIfAborted();
    deadline = performance.now() + SLICE_MS;
  }
}
