import { addTo, sum } from '../base/collections';
import { shareOf } from './score';

/** Agreement between annotators on nominal data. A figure that the data leave undefined is null. */

export const MISSING = -1;

/** [unit] the number of the category that one annotator gave it, or `MISSING`. */
export type Ratings = ArrayLike<number>;

export interface PairAgreement {
  /** How many units both annotators rated. */
  readonly units: number;
  readonly observed: number | null;
  readonly kappa: number | null;
}

/** Cohen's kappa, from whole numbers, so that no variation gives exactly 0 / 0. */
export function pairAgreement(first: Ratings, second: Ratings): PairAgreement {
  const [ofFirst, ofSecond] = [new Map<number, number>(), new Map<number, number>()];
  let [units, alike] = [0, 0];
  for (let unit = 0; unit < first.length; unit++) {
    if (first[unit] === MISSING || second[unit] === MISSING) continue;
    units++;
    if (first[unit] === second[unit]) alike++;
    addTo(ofFirst, first[unit]);
    addTo(ofSecond, second[unit]);
  }
  const byChance = sum(Array.from(ofFirst, ([category, count]) => count * (ofSecond.get(category) ?? 0)));
  return {
    units,
    observed: shareOf(alike, units),
    kappa: shareOf(alike * units - byChance, units * units - byChance),
  };
}

/** Krippendorff's alpha, over the units that two or more annotators rated. */
export function alphaOf(annotators: readonly Ratings[]): { units: number; alpha: number | null } {
  const totals = new Map<number, number>();
  const values = new Int32Array(annotators.length);
  let [units, pairable, unlike] = [0, 0, 0];
  for (let unit = 0; unit < annotators[0].length; unit++) {
    let count = 0;
    for (const ratings of annotators) if (ratings[unit] !== MISSING) values[count++] = ratings[unit];
    if (count < 2) continue;
    units++;
    pairable += count;
    for (let one = 0; one < count; one++) {
      addTo(totals, values[one]);
      for (let other = 0; other < one; other++) if (values[one] !== values[other]) unlike += 2 / (count - 1);
    }
  }
  const unlikeByChance = pairable ** 2 - sum(Array.from(totals.values(), (total) => total ** 2));
  return { units, alpha: shareOf(unlikeByChance - (pairable - 1) * unlike, unlikeByChance) };
}

/** Observed agreement is pooled over the pairs. Kappa is the mean of those that are defined. */
export function overPairs(pairs: readonly PairAgreement[]): Omit<PairAgreement, 'units'> {
  const alike = sum(pairs.map(({ units, observed }) => Math.round(units * (observed ?? 0))));
  const kappas = pairs.flatMap(({ kappa }) => kappa ?? []);
  return {
    observed: shareOf(alike, sum(pairs.map(({ units }) => units))),
    kappa: shareOf(sum(kappas), kappas.length),
  };
}
