import { normalised } from '../base/collections';

/** The ways in which TaKIPI combines classifiers. */

/** [member][option] the probabilities that each classifier or tagger gives for one decision. */
export type MemberScores = readonly (readonly number[])[];

/** No member may rule an option out altogether. */
const FLOOR = 1e-12;

function powerOfProduct(members: MemberScores, power: number): number[] {
  return normalised(
    members[0].map((_, option) => {
      let total = 1;
      for (const scores of members) total *= Math.max(scores[option], FLOOR);
      return total ** power;
    }),
  );
}

/** Bag: each member in turn multiplies the probabilities. */
export function product(members: MemberScores): number[] {
  return powerOfProduct(members, 1);
}

/** WTA: the most confident member decides alone. */
export function winner(members: MemberScores): number[] {
  return [...members.reduce((best, scores) => (Math.max(...scores) > Math.max(...best) ? scores : best))];
}

/** AVN: the arithmetic mean. */
export function mean(members: MemberScores): number[] {
  return members[0].map((_, at) => members.reduce((all, own) => all + own[at], 0) / members.length);
}

/** AVG: the geometric mean. */
export function geometricMean(members: MemberScores): number[] {
  return powerOfProduct(members, 1 / members.length);
}
