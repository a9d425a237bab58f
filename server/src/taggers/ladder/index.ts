import { t } from '@vscode/l10n';
import * as z from 'zod';
import type { TaggerKind } from '../tagger';
import { defaultTiers, tierOf } from '../tiers';
import { LadderTagger } from './ladder-tagger';
import { trainLadder, type LadderMemory } from './training';

const options = z.strictObject({
  tiers: z
    .array(z.array(z.string()).min(1))
    .min(1)
    .optional()
    .describe(
      'What is decided in turn: lists of attributes, or "class". By default the class, then each attribute.',
    ),
  specificWords: z
    .union([z.int().min(0), z.array(z.string())])
    .default(20)
    .describe('The forms that are solved first, or how many of the commonest ambiguous forms to take.'),
  frequentCount: z
    .int()
    .min(2)
    .default(100)
    .describe('A form with this many training tokens is judged by those alone.'),
  affixCount: z
    .int()
    .min(2)
    .default(50)
    .describe('An unknown word is judged by its longest affix that this many unknown training tokens have.'),
  restarts: z.int().min(0).default(2).describe('How often hill climbing starts again from random weights.'),
});

interface LadderData extends LadderMemory {
  readonly tiers: readonly (readonly string[])[];
}

/** Paradowski and Radziszewski's "Ladder Tagger", carried on from the class to the full tag. */
export const ladder: TaggerKind<z.infer<typeof options>, LadderData> = {
  name: 'ladder',
  description: () => t('Mixtures of contexts, easiest tokens first'),
  splitsTags: true,
  options,
  cost: 1,

  train(sentences, settings, context) {
    const tiers = settings.tiers ?? defaultTiers(context.tagset);
    const resolved = tiers.map((names) => tierOf(names, context.tagset));
    return { tiers, ...trainLadder(sentences, resolved, settings, context) };
  },

  load(data, tagset) {
    const tiers = data.tiers.map((names) => tierOf(names, tagset));
    return new LadderTagger(data, tiers);
  },
};
