import { sum } from '../base/collections';

/** One run of sentences in this many is held out. */
const PERIOD = 20;
/** A small corpus gives up more, or nothing could be measured. */
const SMALL_PERIOD = 10;
const SMALL_TOKENS = 200_000;
/** Calibration gains little from more than this. */
const ENOUGH_TOKENS = 50_000;
/** At least this many runs, so that the slice samples the whole corpus. */
const RUNS = 40;

/**
 * Holds out evenly spread runs of sentences: neighbours share names and topics, which new text will not.
 * Where they would have fewer tokens than `least`, nothing is held out.
 */
export function holdOut<Sentence extends { readonly length: number }>(
  corpus: readonly Sentence[],
  least = 0,
): {
  training: Sentence[];
  heldOut: Sentence[];
} {
  const tokensOf = (sentences: readonly Sentence[]): number => sum(sentences.map(({ length }) => length));
  const tokens = tokensOf(corpus);
  const period = tokens < SMALL_TOKENS ? SMALL_PERIOD : Math.max(PERIOD, Math.round(tokens / ENOUGH_TOKENS));
  const run = Math.max(Math.floor(corpus.length / period / RUNS), 1);
  const isHeld = (index: number): boolean => Math.floor(index / run) % period === period - 1;
  const heldOut = corpus.filter((_, index) => isHeld(index));
  if (tokensOf(heldOut) < least) return { training: [...corpus], heldOut: [] };
  return { training: corpus.filter((_, index) => !isHeld(index)), heldOut };
}
