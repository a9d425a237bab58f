import { normalised } from '../base/collections';

/** The ways in which TaKIPI combines classifiers. Each takes [member][option] probabilities. */

type MemberScores = readonly (readonly number[])[];

/** No member may rule an option out altogether. */
const FLOOR = 1e-12;

function powerOfProduct(memberScores: MemberScores, power: number): number[] {
  return normalised(
    memberScores[0].map((_, option) => {
      let total = 1;
      for (const scores of memberScores) total *= Math.max(scores[option], FLOOR);
      return total ** power;
    }),
  );
}

/** Bag: each member in turn multiplies the probabilities. */
export function product(memberScores: MemberScores): number[] {
  return powerOfProduct(memberScores, 1);
}

/** WTA: the member that is surest decides alone. */
export function winner(memberScores: MemberScores): number[] {
  return [
    ...memberScores.reduce((surest, scores) => (Math.max(...scores) > Math.max(...surest) ? scores : surest)),
  ];
}

/** AVN. */
export function mean(memberScores: MemberScores): number[] {
  return memberScores[0].map(
    (_, option) => memberScores.reduce((total, scores) => total + scores[option], 0) / memberScores.length,
  );
}

/** AVG. */
export function geometricMean(memberScores: MemberScores): number[] {
  return powerOfProduct(memberScores, 1 / memberScores.length);
}
