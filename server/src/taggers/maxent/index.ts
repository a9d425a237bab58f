import { t } from '@vscode/l10n';
import * as z from 'zod';
import { normalised } from '../../base/collections';
import { beamMarginals } from '../../learners/beam';
import type { Chain, Transitions, Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import { bitsFor, CrfTrainer, type CrfExample } from '../../learners/crf/trainer';
import type { TrainingSentence } from '../../morphology/word';
import { crfOptions } from '../crf-options';
import { countTokens, type TaggerKind } from '../tagger';
import { BOUNDARY, Inventory, labelAt, labelCorpus, type InventoryData } from '../trigram/inventory';
import { trainingTarget } from '../whole-tag/left-to-right';
import { classification, FeatureMaker, wordFeatures } from './features';

const options = z.strictObject({
  ...crfOptions({ epochs: 3, learningRate: 0.07 }),
  rareCount: z
    .int()
    .min(0)
    .default(5)
    .describe('A form with fewer training tokens than this is represented by its prefixes and suffixes.'),
  beam: z.int().min(1).default(5).describe('How many histories of two tags the search keeps at each token.'),
});

type Options = z.infer<typeof options>;

interface MaxentData {
  readonly settings: Options;
  readonly tags: InventoryData;
  readonly weights: Weights;
}

const NO_TRANSITIONS: Transitions = () => [];
/** A history this many times less likely than the best is dropped from the beam. */
const BEAM_RATIO = 1000;

/** An example for each ambiguous token, given the right tags before it. */
function examplesOf(
  sentence: TrainingSentence,
  labels: readonly number[],
  maker: FeatureMaker,
): CrfExample[] {
  const profiles = maker.profilesOf(sentence.words);
  return profiles.flatMap(({ states, evidence }, index) => {
    const right = trainingTarget(sentence, index);
    if (!right) return [];
    const history = maker.history(labels[index - 2] ?? BOUNDARY, labels[index - 1] ?? BOUNDARY);
    const features = wordFeatures(profiles, index).concat(history);
    return { chain: classification(states, features, evidence), gold: [right] };
  });
}

/** Ratnaparkhi's tagger: a log-linear model of each tag, given the words around it and the two tags before it. */
export const maxent: TaggerKind<Options, MaxentData> = {
  name: 'maxent',
  description: () => t('Maximum entropy, as MXPOST'),
  options,
  cost: 0.8,

  train(sentences, settings, { tagset, random, progress }) {
    const { inventory, labels } = labelCorpus(sentences, tagset, random);
    const maker = new FeatureMaker(inventory, tagset, settings.rareCount);
    const examples = sentences.flatMap((sentence, index) => examplesOf(sentence, labels[index], maker));
    const bits = bitsFor(countTokens(sentences), 32, 22);
    const weights = new CrfTrainer({ ...settings, bits }, NO_TRANSITIONS, random).train(examples, progress);
    return { settings, tags: inventory.data, weights };
  },

  load({ settings, tags, weights }, tagset) {
    const maker = new FeatureMaker(new Inventory(tags, tagset), tagset, settings.rareCount);
    const decoder = new CrfDecoder(weights, NO_TRANSITIONS);
    const classify = (chain: Chain): readonly number[] => decoder.decode(chain).marginals(0);
    return {
      score(words, constraints) {
        const profiles = maker.profilesOf(words);
        // The model is a product, so the words' factor is worked out once for all histories.
        const byWords = profiles.map(({ states, evidence }, index) =>
          states.size === 1 ? [1] : classify(classification(states, wordFeatures(profiles, index), evidence)),
        );
        const step = (index: number, earlier: number, previous: number): readonly number[] => {
          const { states } = profiles[index];
          if (states.size === 1) return byWords[index];
          const history = maker.history(
            labelAt(profiles, index - 2, earlier),
            labelAt(profiles, index - 1, previous),
          );
          const byHistory = classify(classification(states, history));
          return normalised(byHistory.map((share, at) => share * byWords[index][at]));
        };
        const sizes = profiles.map(({ states }) => states.size);
        return beamMarginals({ sizes, step }, { width: settings.beam, ratio: BEAM_RATIO }, constraints);
      },
    };
  },
};
