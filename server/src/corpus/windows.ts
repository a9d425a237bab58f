import { cutPoints } from './lattice-paths';
import type { Token } from './token';

/** A file with no sentence marks is one huge sentence. Neither a hover nor a step of training can take it whole. */
export const LONGEST_WHOLE = 250;
/** A hover waits for one window, and tagging pays for the margins twice. */
const WINDOW = 180;
const MARGIN = 8;

/** The tokens from `from` up to `to`, and the wider range that is read as their context. */
export interface SentenceWindow {
  readonly from: number;
  readonly to: number;
  readonly contextFrom: number;
  readonly contextTo: number;
}

/** Widens a range of tokens so that it parts no competing segmentations, and adds its context. */
export function windowOver(
  tokens: readonly Token[],
  from: number,
  to: number,
  cuts = [...cutPoints(tokens), true],
): SentenceWindow {
  const before = (index: number): number => cuts.lastIndexOf(true, Math.max(index, 0));
  const after = (index: number): number => cuts.indexOf(true, Math.min(index, tokens.length));
  const [start, end] = [before(from), after(to)];
  return { from: start, to: end, contextFrom: before(start - MARGIN), contextTo: after(end + MARGIN) };
}

/** Cuts a long sentence. The editor, the operations and training all cut here, so that they agree. */
export function windowsOf(tokens: readonly Token[], size = WINDOW): SentenceWindow[] {
  const { length } = tokens;
  if (length <= LONGEST_WHOLE) return [{ from: 0, to: length, contextFrom: 0, contextTo: length }];
  const cuts = [...cutPoints(tokens), true];
  const windows: SentenceWindow[] = [];
  for (let from = 0; from < length; from = windows[windows.length - 1].to)
    windows.push(windowOver(tokens, from, from + size, cuts));
  return windows;
}
