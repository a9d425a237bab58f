import { argMax } from '../base/collections';
import type { VoterKind } from './voter';
import { weightedVote } from './weighted-vote';

/** Each member's vote weighs as much as its accuracy on the tuning data (Kuta et al., Table 2). */
export const totalPrecision: VoterKind<number[]> = {
  name: 'total-precision',
  train: (tuning, members) =>
    Array.from({ length: members }, (_, member) =>
      tuning.length === 0
        ? 1
        : tuning.filter(({ ballots, gold }) => gold[argMax(ballots[member])]).length / tuning.length,
    ),
  load: (weights) => (ballots) => weightedVote(ballots, weights),
};
