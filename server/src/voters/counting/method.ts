import { addTo } from '../../base/collections';
import type { VoteEvent } from '../vote-event';
import type { Combinations, Votes } from './combinations';

/** The result of counting one token's votes. Tags are numbered as in the tuning table. */
export interface Count {
  readonly votes: Votes;
  readonly events: readonly VoteEvent[];
}

/** One of Kuta et al.'s voting methods. It looks only at the tag that each member proposes. */
export interface Method {
  readonly name: string;
  readonly description: () => string;
  /** How many members' proposals it weighs together. With 0 it needs no tuning data. */
  readonly order: number;
  /** How often a combination must have occurred to count. By default once. */
  readonly cutoff?: number;
  /** Whether `seen` holds only the tokens with the same form. */
  readonly lexical?: boolean;
  /** `accuracies` are the members' on all the tuning data. */
  count(proposals: readonly number[], seen: Combinations, accuracies: readonly number[]): Count;
}

const SAME_VOTES = 1e-9;

/** The tags with the most votes. */
export function leaders(votes: Votes): number[] {
  let most = 0;
  for (const count of votes.values()) if (count > most) most = count;
  return [...votes].filter(([, count]) => count >= most - SAME_VOTES).map(([tag]) => tag);
}

/** Each member votes for its own tag, with the given weight. */
export function weightedVotes(proposals: readonly number[], strength: (member: number) => number): Votes {
  const votes: Votes = new Map();
  for (const [member, tag] of proposals.entries()) addTo(votes, tag, strength(member));
  return votes;
}

export function majorityVotes(proposals: readonly number[]): Votes {
  return weightedVotes(proposals, () => 1);
}
