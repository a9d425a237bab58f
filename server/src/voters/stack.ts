import { t } from '@vscode/l10n';
import { choiceProbabilities, fitChoices } from '../learners/choice-model';
import type { Ballots, VotedWord, VoterKind } from './voter';

/** For each member: the log of its probability, the same again for an unknown word, and the probability itself. */
const FEATURES = 3;
/** Keeps one member that is sure and wrong from ruling a candidate out. */
const FLOOR = 1e-5;
const PRIOR_STRENGTH = 5;

function featuresOf(ballots: Ballots, { unknown }: VotedWord): number[] {
  const features: number[] = [];
  for (let candidate = 0; candidate < ballots[0].length; candidate++) {
    for (const ballot of ballots) {
      const log = Math.log(ballot[candidate] + FLOOR);
      features.push(log, unknown ? log : 0, ballot[candidate]);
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
    const choices = heldOut.flatMap(({ word, ballots, gold }) => {
      const right = word.candidates.findIndex(({ tag }) => gold.includes(tag));
      return right < 0 || word.candidates.length === 1 ? [] : { features: featuresOf(ballots, word), right };
    });
    const prior = Array.from({ length: FEATURES * members }, (_, at) =>
      at % FEATURES === 0 ? 1 / members : 0,
    );
    return fitChoices(choices, prior, PRIOR_STRENGTH);
  },

  load: (weights) => (ballots, word) => ({
    probabilities:
      ballots[0].length === 1 ? ballots[0] : choiceProbabilities(featuresOf(ballots, word), weights),
  }),
};
