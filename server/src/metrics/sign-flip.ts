import { sum } from '../base/collections';

/** With more differences than this, their sum is as good as normal. */
const MOST_EXACT = 200;
const TERMS = 100;

/** The chance that a standard normal value lies further than `z` from 0. */
function normalTails(z: number): number {
  const density = Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI);
  // A series converges fast near the middle, and a continued fraction far from it.
  let nested = z < 2 ? 1 : z;
  for (let term = TERMS; term > 0; term--)
    nested = z < 2 ? 1 + (nested * z ** 2) / (2 * term + 1) : z + term / nested;
  return z < 2 ? 1 - 2 * density * z * nested : (2 * density) / nested;
}

function exactTails(sizes: readonly number[], observed: number): number {
  const whole = sum(sizes);
  // [n] the chance that the sizes which get a plus add up to n.
  const chances = new Float64Array(whole + 1);
  chances[0] = 1;
  for (const size of sizes)
    for (let n = whole; n >= 0; n--) chances[n] = (chances[n] + (n >= size ? chances[n - size] : 0)) / 2;
  return chances.reduce(
    (tails, chance, n) => (Math.abs(2 * n - whole) >= observed ? tails + chance : tails),
    0,
  );
}

/**
 * The two-sided p-value of a paired permutation test: the chance of a sum at least this far from 0,
 * if each difference were as likely to have the other sign. `counts` says how often each whole difference came.
 */
export function signFlipTest(counts: ReadonlyMap<number, number>): number {
  const differing = [...counts].filter(([difference]) => difference !== 0);
  const observed = Math.abs(sum(differing.map(([difference, count]) => difference * count)));
  if (observed === 0) return 1;
  if (sum(differing.map(([, count]) => count)) <= MOST_EXACT) {
    const sizes = differing.flatMap(([difference, count]) =>
      new Array<number>(count).fill(Math.abs(difference)),
    );
    return Math.min(exactTails(sizes, observed), 1);
  }
  const variance = sum(differing.map(([difference, count]) => difference ** 2 * count));
  // The sum moves in steps of 2, and half a step corrects for that.
  return normalTails((observed - 1) / Math.sqrt(variance));
}
