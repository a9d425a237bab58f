import { geometricMean, mean, product, winner } from '../learners/combine';
import type { Ballots, VoterKind } from './voter';

function untrained(name: string, combine: (ballots: Ballots) => number[]): VoterKind<null> {
  return {
    name,
    train: () => null,
    load: () => (ballots) => ({ probabilities: ballots[0].length === 1 ? ballots[0] : combine(ballots) }),
  };
}

/** The voters that combine probabilities as they are, and so learn nothing. */
export const COMBINING_VOTERS: readonly VoterKind[] = [
  untrained('product', product),
  untrained('winner', winner),
  untrained('mean', mean),
  untrained('geometric-mean', geometricMean),
];
