import { t } from '@vscode/l10n';
import { ANYTHING, UNSEEN, type WeightedCombination } from './combinations';
import { majorityVotes, type Method } from './method';

const MAX_MEMBERS = 4;

/** Weighted probability distribution voting (Kuta et al., Algorithm 3): a set of N members has N! votes. */
export const wpdv: Method = {
  name: 'wpdv',
  description: () => t('As tag-pair, with groups of up to four taggers'),
  order: MAX_MEMBERS,
  cutoff: 2,
  count(proposals, seen) {
    const voters: WeightedCombination[] = [];
    let isCutOff = false;
    const extend = (smaller: number, firstMember: number, size: number, weight: number): void => {
      for (let member = firstMember; member < proposals.length; member++) {
        const node = seen.with(smaller, member, proposals[member]);
        // What is below the cutoff has nothing but rarer combinations under it.
        if (node === UNSEEN) {
          isCutOff = true;
          continue;
        }
        voters.push({ node, weight });
        if (size < MAX_MEMBERS) extend(node, member + 1, size + 1, weight * (size + 1));
      }
    };
    extend(ANYTHING, 0, 1, 1);
    if (voters.length === 0)
      return { votes: majorityVotes(proposals), events: ['cutoff', 'majorityFallback'] };
    return { votes: seen.cast(voters), events: isCutOff ? ['cutoff'] : [] };
  },
};
