import { t } from '@vscode/l10n';
import { geometricMean, mean, product, winner } from '../learners/combine';
import type { MemberScores, VoterKind } from './voter';

function untrained(
  name: string,
  description: () => string,
  combine: (memberScores: MemberScores) => number[],
): VoterKind<null> {
  return {
    name,
    description,
    train: () => null,
    load: () => (memberScores) => ({
      probabilities: memberScores[0].length === 1 ? memberScores[0] : combine(memberScores),
    }),
  };
}

/** The voters that combine probabilities as they are, and so learn nothing. */
export const COMBINING_VOTERS: readonly VoterKind[] = [
  untrained('product', () => t('Multiplies the probabilities; needs no tuning'), product),
  untrained('winner', () => t('Follows the surest tagger; needs no tuning'), winner),
  untrained('mean', () => t('Averages the probabilities; needs no tuning'), mean),
  untrained(
    'geometric-mean',
    () => t('Averages the probabilities geometrically; needs no tuning'),
    geometricMean,
  ),
];
