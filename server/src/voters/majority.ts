import type { VoterKind } from './voter';
import { weightedVote } from './weighted-vote';

/** One vote for each member. */
export const majority: VoterKind<number[]> = {
  name: 'majority',
  train: (_tuning, members) => new Array<number>(members).fill(1),
  load: (weights) => (ballots) => weightedVote(ballots, weights),
};
