import { t } from '@vscode/l10n';
import * as z from 'zod';
import { learnTrigrams, TrigramModel, type TrigramData } from '../../learners/trigram-model';
import type { TaggerKind } from '../tagger';
import { Inventory, labelCorpus, trigramsOf, type InventoryData } from '../trigram/inventory';
import { beamOption, markovTagger } from '../trigram/markov-tagger';
import { countForms, LexicalModel } from './lexical-model';

const options = z.strictObject({
  suffix: z
    .int()
    .min(0)
    .max(20)
    .default(6)
    .describe('The longest suffix used to estimate the tags of a form.'),
  rareCount: z
    .int()
    .min(1)
    .default(10)
    .describe('Suffixes are learned from the forms that have at most this many training tokens.'),
  smoothing: z
    .number()
    .min(0.01)
    .max(100)
    .default(4)
    .describe('The weight of a shorter suffix, in tokens for each distinct tag of the longer one.'),
  beam: beamOption,
});

type Options = z.infer<typeof options>;

interface HmmData {
  readonly settings: Options;
  readonly tags: InventoryData;
  readonly trigrams: TrigramData;
  readonly forms: Int32Array;
}

/** A trigram hidden Markov model with suffix handling, after Brants's TnT. */
export const hmm: TaggerKind<Options, HmmData> = {
  name: 'hmm',
  description: () => t('Trigram hidden Markov model, as TnT'),
  options,
  cost: 0.1,

  train(sentences, settings, { tagset, random, progress }) {
    const corpus = labelCorpus(sentences, tagset, random);
    const trigrams = learnTrigrams(trigramsOf(corpus));
    progress(0.5);
    return {
      settings,
      tags: corpus.inventory.data,
      trigrams,
      forms: countForms(sentences, corpus, settings),
    };
  },

  load({ settings, tags, trigrams, forms }, tagset) {
    const inventory = new Inventory(tags, tagset);
    const lexicon = new LexicalModel(forms, inventory, settings);
    const sequences = new TrigramModel(trigrams);
    return markovTagger(
      inventory,
      {
        lexical: (word, labels) => lexicon.probabilities(word, labels),
        transitions: (earlier, previous, labels) => sequences.probabilities(earlier, previous, labels),
      },
      settings.beam,
    );
  },
};
