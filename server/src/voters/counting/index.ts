import type { VoterKind } from '../voter';
import { Election, experienceOf, type Experience } from './election';
import type { Method } from './method';
import { fitOdds, voteOf } from './odds';
import { lexPair, tagPair } from './pairs';
import { SIMPLE_METHODS } from './simple';
import { wpdv } from './wpdv';

interface CountingData {
  readonly experience: Experience;
  /** Of the model that turns votes into probabilities. */
  readonly weights: readonly number[];
}

function counting(method: Method): VoterKind<CountingData> {
  return {
    name: method.name,
    description: method.description,
    learnsFrom: method.order > 0 ? 'folds' : undefined,
    train(heldOut, context) {
      const experience = experienceOf(method, context.table);
      return { experience, weights: fitOdds(new Election(method, experience, context), heldOut) };
    },
    load({ experience, weights }, context) {
      const election = new Election(method, experience, context);
      return (ballots, word) => voteOf(election.hold(ballots, word), ballots, word, weights);
    },
  };
}

/** The voters of Kuta et al. (2010), which count the tags that the members propose. */
export const COUNTING_VOTERS: readonly VoterKind[] = [...SIMPLE_METHODS, tagPair, lexPair, wpdv].map(
  counting,
);
