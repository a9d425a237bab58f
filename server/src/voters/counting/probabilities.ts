import { choiceProbabilities, fitChoices } from '../../learners/choice-model';
import type { Tag } from '../../tagset/tagset';
import type { MemberScores, TuningToken, Vote, VotedWord } from '../voter';
import type { VoteCounter, Result } from './vote-counter';

/**
 * Votes are too coarse to be probabilities: a sure and a doubtful unanimous vote look the same. So a small model
 * weighs each tag's votes with the members' own probabilities. It never overturns the vote.
 */

/** One weight each for the log geometric mean, the log mean, the share of votes, winning, and being no candidate. */
const PRIOR_WEIGHTS = [0.5, 0.5, 0, 0, 0];
const PRIOR_STRENGTH = 10;
/** The least that a member can give a tag. */
const FLOOR = 1e-6;
const NUDGE = 1e-6;

/** The candidates, and the winner if it is none of them. */
function optionsOf({ candidates }: VotedWord, winner: Tag): Tag[] {
  const tags = candidates.map(({ tag }) => tag);
  if (!tags.includes(winner)) tags.push(winner);
  return tags;
}

function featuresOf(
  options: readonly Tag[],
  memberScores: MemberScores,
  { winner, shares }: Result,
): number[] {
  const features: number[] = [];
  options.forEach((tag, option) => {
    const isListed = option < memberScores[0].length;
    let product = 1;
    let total = 0;
    for (const scores of memberScores) {
      // What the members would have given another tag is unknown, so it gets even odds to start from.
      const probability = isListed ? Math.max(scores[option], FLOOR) : 1;
      product *= probability;
      total += probability;
    }
    features.push(
      Math.log(product) / memberScores.length,
      Math.log(total / memberScores.length),
      shares.get(tag) ?? 0,
      Number(tag === winner),
      Number(!isListed),
    );
  });
  return features;
}

export function fitWeights(counter: VoteCounter, heldOut: readonly TuningToken[]): number[] {
  const choices = heldOut.flatMap(({ word, memberScores, gold }) => {
    const result = counter.count(memberScores, word);
    const options = optionsOf(word, result.winner);
    const right = options.findIndex((tag) => gold.includes(tag));
    return right < 0 || options.length === 1
      ? []
      : { features: featuresOf(options, memberScores, result), right };
  });
  return fitChoices(choices, PRIOR_WEIGHTS, PRIOR_STRENGTH);
}

/** Makes the winner likeliest: averages it with the options that beat it, and leaves it just ahead. */
function putFirst(probabilities: number[], winner: number): void {
  if (probabilities.every((probability, option) => option === winner || probability < probabilities[winner]))
    return;
  const pooled: number[] = [];
  let total = probabilities[winner];
  for (const option of [...probabilities.keys()].sort((a, b) => probabilities[b] - probabilities[a])) {
    if (option === winner || probabilities[option] < total / (pooled.length + 1)) continue;
    pooled.push(option);
    total += probabilities[option];
  }
  const level = total / (pooled.length + 1);
  for (const option of pooled) probabilities[option] = level * (1 - NUDGE);
  probabilities[winner] = level * (1 + NUDGE * pooled.length);
}

export function voteOf(
  result: Result,
  memberScores: MemberScores,
  word: VotedWord,
  weights: readonly number[],
): Vote {
  const { winner, events } = result;
  const options = optionsOf(word, winner);
  if (options.length === 1) return { probabilities: [1], events };
  const probabilities = choiceProbabilities(featuresOf(options, memberScores, result), weights);
  putFirst(probabilities, options.indexOf(winner));
  return options.length > word.candidates.length
    ? { probabilities, unlisted: winner, events: [...events, 'unlistedWon'] }
    : { probabilities, events };
}
