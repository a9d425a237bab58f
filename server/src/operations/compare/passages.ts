import { getOrAdd } from '../../base/collections';
import type { Span } from '../../corpus/block';

/**
 * A stretch of a document's letters, with those around it. Unlike a token's fingerprint it outlasts splitting and
 * merging tokens and sentences, which is an arbiter's work, and it tells repeated sentences apart.
 */
export interface Passage {
  readonly at: number;
  readonly before: string;
  readonly letters: string;
  readonly after: string;
}

/** State files hold this many letters on each side, so it must never change. */
const CONTEXT = 16;
/** By so many letters a passage that was corrected may have grown. */
const SLACK = 12;

// Letters have no spaces among them, so spaces can stand for what lies beyond the ends.
const lettersBefore = (text: string, at: number): string =>
  text.slice(Math.max(0, at - CONTEXT), at).padStart(CONTEXT);
const lettersAfter = (text: string, at: number): string => text.slice(at, at + CONTEXT).padEnd(CONTEXT);

export function passageOf(text: string, start: number, end: number): Passage {
  return {
    at: start,
    before: lettersBefore(text, start),
    letters: text.slice(start, end),
    after: lettersAfter(text, end),
  };
}

/** The passage at this place, and how many of its three parts are there. */
function tried(text: string, { before, letters, after }: Passage, start: number): Span & { parts: number } {
  const [opens, isIntact] = [lettersBefore(text, start) === before, text.startsWith(letters, start)];
  const end = start + letters.length;
  if (isIntact && lettersAfter(text, end) === after) return { start, end, parts: 2 + Number(opens) };
  const length = text.slice(start, end + SLACK + CONTEXT).indexOf(after);
  if (opens && length > 0) return { start, end: start + length, parts: 2 };
  return { start, end, parts: Number(opens) + Number(isIntact) };
}

/** By the letters on either side of a passage, where in the text they start. It takes one pass. */
function indexOfContexts(text: string, passages: readonly Passage[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const { before, after } of passages)
    for (const context of [before, after]) getOrAdd(index, context, () => []);
  const padded = ' '.repeat(CONTEXT) + text + ' '.repeat(CONTEXT);
  for (let at = 0; at + CONTEXT <= padded.length; at++)
    index.get(padded.slice(at, at + CONTEXT))?.push(at - CONTEXT);
  return index;
}

/** Where passages, given in order, are in a text that may have been edited. Undefined for one that is gone. */
export function locatePassages(text: string, passages: readonly Passage[]): (Span | undefined)[] {
  let index: Map<string, number[]> | undefined;
  let drift = 0;
  return passages.map((passage) => {
    const expected = passage.at + drift;
    const unmoved = tried(text, passage, expected);
    if (unmoved.parts === 3) return unmoved;
    index ??= indexOfContexts(text, passages);
    const cost = ({ start }: Span): number =>
      Math.abs(start - expected) + (text.startsWith(passage.letters, start) ? 0 : SLACK);
    const best = [
      ...(index.get(passage.before) ?? []).map((at) => at + CONTEXT),
      ...(index.get(passage.after) ?? []).map((at) => at - passage.letters.length),
    ]
      .map((start) => tried(text, passage, start))
      .filter(({ start, parts }) => start >= 0 && parts >= 2)
      .sort((a, b) => cost(a) - cost(b) || b.parts - a.parts)
      .at(0);
    if (best) drift = best.end - passage.at - passage.letters.length;
    return best;
  });
}
