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
import { classification, FeatureMaker, wordFeatures } from './features';

const options = z.strictObject({
  ...crfOptions({ epochs: 3, learningRate: 0.07 }),
  rareCount: z
    .int()
    .min(0)
    .default(5)
    .describe('A form with fewer training tokens than this is known by its prefixes and suffixes.'),
  beam: z.int().min(1).default(5).describe('How many histories of two tags the search keeps at each token.'),
});

type Options = z.infer<typeof options>;

interface MaxentData {
  readonly settings: Options;
  readonly tags: InventoryData;
  readonly weights: Weights;
}

const NO_TRANSITIONS: Transitions = () => [];
/** A history this many times less likely than the best is not worth its place in the beam. */
const HOPELESS = 1000;

/** One for each token with a choice to make, given the right tags before it. */
function examplesOf(
  { words, gold, supplied }: TrainingSentence,
  labels: readonly number[],
  maker: FeatureMaker,
): CrfExample[] {
  const profiles = maker.profilesOf(words);
  return profiles.flatMap(({ states, evidence }, index) => {
    // A supplied tag is right whenever it is there, so it teaches nothing.
    if (!gold[index] || supplied[index] || states.size === 1) return [];
    const history = maker.history(labels[index - 2] ?? BOUNDARY, labels[index - 1] ?? BOUNDARY);
    const features = wordFeatures(profiles, index).concat(history);
    return { chain: classification(states, features, evidence), gold: [gold[index]] };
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
        return beamMarginals({ sizes, step }, { width: settings.beam, ratio: HOPELESS }, constraints);
      },
    };
  },
};
