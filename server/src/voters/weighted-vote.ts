import { argMax } from '../base/collections';
import { geometricMean, mean } from '../learners/combine';
import type { Ballots } from './voter';

/**
 * Each member gives its weight to its likeliest candidate. Votes are too coarse to be probabilities, so they
 * only rank the candidates, which then take the members' mean probabilities in that order. The means break ties.
 */
export function weightedVote(ballots: Ballots, weights: readonly number[]): number[] {
  const proposals = ballots.map(argMax);
  // The geometric mean is the better guide to certainty, but in a split vote one sure member would rule it.
  const means = proposals.every((proposal) => proposal === proposals[0])
    ? geometricMean(ballots)
    : mean(ballots);
  const votes = means.map(() => 0);
  for (const [member, proposal] of proposals.entries()) votes[proposal] += weights[member];

  const ranking = [...means.keys()].sort((a, b) => votes[b] - votes[a] || means[b] - means[a]);
  const shares = means.toSorted((a, b) => b - a);
  // Equal means must not undo the vote.
  if (shares[0] === shares[1]) {
    const nudge = shares[1] * 1e-6;
    shares[0] += nudge;
    shares[1] -= nudge;
  }
  const result = means.map(() => 0);
  for (const [rank, candidate] of ranking.entries()) result[candidate] = shares[rank];
  return result;
}
