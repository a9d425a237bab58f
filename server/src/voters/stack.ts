import { t } from '@vscode/l10n';
import { choiceProbabilities, fitChoices } from '../learners/choice-model';
import type { MemberScores, VotedWord, VoterKind } from './voter';

/** For each member: the log of its probability, the same again for an unknown word, and the probability itself. */
const FEATURES = 3;
/** Keeps one member that is sure and wrong from ruling a candidate out. */
const FLOOR = 1e-5;
const PRIOR_STRENGTH = 5;

function featuresOf(memberScores: MemberScores, { unknown }: VotedWord): number[] {
  const features: number[] = [];
  for (let candidate = 0; candidate < memberScores[0].length; candidate++) {
    for (const scores of memberScores) {
      const log = Math.log(scores[candidate] + FLOOR);
      features.push(log, unknown ? log : 0, scores[candidate]);
    }
  }
  return features;
}

/** A log-linear model over the members' probabilities. With no data to learn from it is their geometric mean. */
export const stack: VoterKind<number[]> = {
  name: 'stack',
  description: () => t('Learns how far to trust the probabilities of each tagger; usually the best'),
  learnsFrom: 'held-out',

  train(heldOut, { table: { members } }) {
    const choices = heldOut.flatMap(({ word, memberScores, gold }) => {
      const right = word.candidates.findIndex(({ tag }) => gold.includes(tag));
      return right < 0 || word.candidates.length === 1
        ? []
        : { features: featuresOf(memberScores, word), right };
    });
    const prior = Array.from({ length: FEATURES * members }, (_, at) =>
      at % FEATURES === 0 ? 1 / members : 0,
    );
    return fitChoices(choices, prior, PRIOR_STRENGTH);
  },

  load: (weights) => (memberScores, word) => ({
    probabilities:
      memberScores[0].length === 1
        ? memberScores[0]
        : choiceProbabilities(featuresOf(memberScores, word), weights),
  }),
};
