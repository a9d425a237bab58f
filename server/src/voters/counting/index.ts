import type { VoterKind } from '../voter';
import { VoteCounter, countTuningData, type TuningCounts } from './vote-counter';
import type { Method } from './method';
import { fitWeights, voteOf } from './probabilities';
import { lexPair, tagPair } from './pairs';
import { SIMPLE_METHODS } from './simple';
import { wpdv } from './wpdv';

interface CountingData {
  readonly experience: TuningCounts;
  /** The weights of the model that turns votes into probabilities. */
  readonly weights: readonly number[];
}

function counting(method: Method): VoterKind<CountingData> {
  return {
    name: method.name,
    description: method.description,
    learnsFrom: method.order > 0 ? 'folds' : undefined,
    train(heldOut, context) {
      const experience = countTuningData(method, context.table);
      return { experience, weights: fitWeights(new VoteCounter(method, experience, context), heldOut) };
    },
    load({ experience, weights }, context) {
      const counter = new VoteCounter(method, experience, context);
      return (memberScores, word) => voteOf(counter.count(memberScores, word), memberScores, word, weights);
    },
  };
}

/** The voters of Kuta et al. (2010), which count the tags that the members propose. */
export const COUNTING_VOTERS: readonly VoterKind[] = [...SIMPLE_METHODS, tagPair, lexPair, wpdv].map(
  counting,
);
