import { t } from '@vscode/l10n';
import { ANYTHING, UNSEEN, type Combinations, type WeightedCombination } from './combinations';
import { majorityVotes, type Count, type Method } from './method';

/** Kuta et al., Algorithms 1 and 2: each pair of members votes for what was right when they said the same before. */
function countPairs(proposals: readonly number[], seen: Combinations): Count {
  const singles = proposals.map((tag, member) => seen.with(ANYTHING, member, tag));
  // Every pair with such a member is unseen too, and cannot be smoothed.
  if (singles.includes(UNSEEN))
    return { votes: majorityVotes(proposals), events: ['smoothing', 'majorityFallback'] };
  const voters: WeightedCombination[] = [];
  let smoothed = false;
  for (let first = 0; first < proposals.length; first++) {
    for (let second = first + 1; second < proposals.length; second++) {
      const pair = seen.with(singles[first], second, proposals[second]);
      if (pair === UNSEEN) {
        voters.push({ node: singles[first], weight: 0.5 }, { node: singles[second], weight: 0.5 });
        smoothed = true;
      } else voters.push({ node: pair, weight: 1 });
    }
  }
  return { votes: seen.cast(voters), events: smoothed ? ['smoothing'] : [] };
}

export const tagPair: Method = {
  name: 'tag-pair',
  description: () => t('Learns what is right when two taggers give a pair of tags'),
  order: 2,
  count: countPairs,
};
export const lexPair: Method = {
  ...tagPair,
  name: 'lex-pair',
  description: () => t('As tag-pair, for each form apart; needs much data'),
  lexical: true,
};
