import type { Constraints, Word } from '../morphology/word';

/** Gives one result for each word. */
type Score<Result> = (words: readonly Word[], constraints?: Constraints) => readonly Result[];

/** Tokens this far apart are set free together. */
const STRIDE = 3;

/**
 * Scores each constrained token without its own constraint. One pass for each would take quadratic time, so a pass
 * frees every third token, whose two neighbours on each side stay fixed. A `costly` tagger frees them all at once.
 */
export function leavingEachOut<Result>(
  score: Score<Result>,
  words: readonly Word[],
  constraints: Constraints,
  costly = false,
): readonly Result[] {
  const stride = costly ? 1 : STRIDE;
  const isFixed = (index: number): boolean => constraints[index]?.includes(false) ?? false;
  // A token with one candidate comes out the same in every pass.
  const hasOpen = words.some(({ candidates }, index) => candidates.length > 1 && !isFixed(index));
  let results = hasOpen ? [...score(words, constraints)] : undefined;
  for (let pass = 0; pass < stride; pass++) {
    const freed = (index: number): boolean => index % stride === pass && isFixed(index);
    if (!words.some((_, index) => freed(index))) continue;
    const scored = score(
      words,
      constraints.map((allowed, index) => (freed(index) ? undefined : allowed)),
    );
    results ??= [...scored];
    for (const index of words.keys()) if (freed(index)) results[index] = scored[index];
  }
  return results ?? score(words, constraints);
}
