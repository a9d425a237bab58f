import { normalised } from '../base/collections';

/** The ways in which TaKIPI combines classifiers. Each takes [member][option] probabilities. */

type Ballots = readonly (readonly number[])[];

/** No member may rule an option out altogether. */
const FLOOR = 1e-12;

function powerOfProduct(ballots: Ballots, power: number): number[] {
  return normalised(
    ballots[0].map((_, option) => {
      let total = 1;
      for (const ballot of ballots) total *= Math.max(ballot[option], FLOOR);
      return total ** power;
    }),
  );
}

/** Bag: each member in turn multiplies the probabilities. */
export function product(ballots: Ballots): number[] {
  return powerOfProduct(ballots, 1);
}

/** WTA: the member that is surest decides alone. */
export function winner(ballots: Ballots): number[] {
  return [
    ...ballots.reduce((surest, ballot) => (Math.max(...ballot) > Math.max(...surest) ? ballot : surest)),
  ];
}

/** AVN. */
export function mean(ballots: Ballots): number[] {
  return ballots[0].map(
    (_, option) => ballots.reduce((total, ballot) => total + ballot[option], 0) / ballots.length,
  );
}

/** AVG. */
export function geometricMean(ballots: Ballots): number[] {
  return powerOfProduct(ballots, 1 / ballots.length);
}
