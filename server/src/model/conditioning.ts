import type { Constraints, Word } from '../morphology/word';

/** Gives one result for each word. */
type Poll<Result> = (words: readonly Word[], constraints?: Constraints) => readonly Result[];

/** A very long sentence is scored in windows, so that memory stays flat. */
const WINDOW = 1000;
const OVERLAP = 20;

export function inWindows<Result>(poll: Poll<Result>): Poll<Result> {
  return (words, constraints) => {
    if (words.length <= WINDOW) return poll(words, constraints);
    const results: Result[] = [];
    for (let start = 0; start < words.length; start += WINDOW) {
      const from = Math.max(start - OVERLAP, 0);
      const to = start + WINDOW + OVERLAP;
      results.push(
        ...poll(words.slice(from, to), constraints?.slice(from, to)).slice(
          start - from,
          start - from + WINDOW,
        ),
      );
    }
    return results;
  };
}

/** Tokens this far apart are set free together. */
const STRIDE = 3;

/**
 * Judges each constrained token without its own constraint. One pass for each would take quadratic time, so a pass
 * frees every third token, whose two neighbours on each side stay fixed. A `costly` tagger frees them all at once.
 */
export function leavingEachOut<Result>(
  poll: Poll<Result>,
  words: readonly Word[],
  constraints: Constraints,
  costly = false,
): readonly Result[] {
  const stride = costly ? 1 : STRIDE;
  const isFixed = (index: number): boolean => constraints[index]?.includes(false) ?? false;
  // A token with one candidate comes out the same in every pass.
  const hasOpen = words.some(({ candidates }, index) => candidates.length > 1 && !isFixed(index));
  let results = hasOpen ? [...poll(words, constraints)] : undefined;
  for (let pass = 0; pass < stride; pass++) {
    const freed = (index: number): boolean => index % stride === pass && isFixed(index);
    if (!words.some((_, index) => freed(index))) continue;
    const judged = poll(
      words,
      constraints.map((allowed, index) => (freed(index) ? undefined : allowed)),
    );
    results ??= [...judged];
    for (const index of words.keys()) if (freed(index)) results[index] = judged[index];
  }
  return results ?? poll(words, constraints);
}
