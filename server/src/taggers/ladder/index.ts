import { t } from '@vscode/l10n';
import * as z from 'zod';
import type { TaggerKind } from '../tagger';
import { defaultTiers, tiersOption, type TierNames } from '../tiers';
import { LadderTagger } from './ladder-tagger';
import { trainLadder, type StoredCorpus } from './training';

const options = z.strictObject({
  tiers: tiersOption('the class, then each attribute alone'),
  specificWords: z
    .union([z.int().min(0), z.array(z.string())])
    .default(20)
    .describe('The forms that are solved first, or how many of the commonest ambiguous forms to take.'),
  frequentCount: z
    .int()
    .min(2)
    .default(100)
    .describe('A form with this many training tokens is predicted from those tokens alone.'),
  affixCount: z
    .int()
    .min(2)
    .default(50)
    .describe(
      'An unknown word is predicted from its longest affix that this many unknown training tokens have.',
    ),
  restarts: z.int().min(0).default(2).describe('How often hill climbing starts again from random weights.'),
});

interface LadderData extends StoredCorpus {
  readonly tiers: TierNames;
}

/** Paradowski and Radziszewski's "Ladder Tagger", extended from the class to the full tag. */
export const ladder: TaggerKind<z.infer<typeof options>, LadderData> = {
  name: 'ladder',
  description: () => t('Mixtures of contexts, easiest tokens first; the model contains its training text'),
  splitsTags: true,
  privacyWarning: () =>
    t(
      'The model contains its training text, as hashes that its own lexicon can turn back into words. Share it only with those who may read the corpus.',
    ),
  options,
  cost: 1,

  train(sentences, settings, context) {
    const tiers = settings.tiers ?? defaultTiers(context.tagset);
    return { tiers, ...trainLadder(sentences, tiers, settings, context) };
  },

  load: (data, tagset) => new LadderTagger(data, data.tiers, tagset),
};
