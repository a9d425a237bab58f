import { t } from '@vscode/l10n';
import * as z from 'zod';
import { getOrAdd } from '../../base/collections';
import { PairTable } from '../../learners/crf/pair-table';
import { growTree, ProbabilityTree, type TreeData, type TreeExample } from '../../learners/probability-tree';
import type { Trigram } from '../../learners/trigram-model';
import type { Tagset } from '../../tagset/tagset';
import type { TaggerKind } from '../tagger';
import { BOUNDARY, Inventory, labelCorpus, trigramsOf, type InventoryData } from '../trigram/inventory';
import { beamOption, markovTagger, type MarkovModel } from '../trigram/markov-tagger';
import { PartNumbers } from '../trigram/parts';

const options = z.strictObject({
  leastGain: z
    .number()
    .min(1)
    .default(90)
    .describe(
      'A node is split only if its tokens times the information gain, in bits, come to more than this.',
    ),
  askParts: z
    .boolean()
    .default(true)
    .describe('Whether the tree may ask about the class or one value of a tag, besides the whole tag.'),
  beam: beamOption,
});

type Options = z.infer<typeof options>;

interface TreeTaggerData {
  readonly settings: Options;
  readonly tags: InventoryData;
  /** `wide` asks about both tags before a token, and `narrow` about the previous tag alone. */
  readonly wide: TreeData;
  readonly narrow: TreeData;
}

/** The questions that two labels answer with yes. */
type FactLister = (earlier: number, previous: number) => number[];

/** In a new context, a question about the earlier tag can lead to a leaf that never asked about the previous one. */
const NARROW_SHARE = 0.1;

function factLister(inventory: Inventory, tagset: Tagset, askParts: boolean): FactLister {
  const parts = new PartNumbers(tagset);
  const traits = inventory.tags.map((tag, label) => [
    ...(tag && askParts ? parts.of(tag) : []),
    parts.count + label,
  ]);
  const count = parts.count + traits.length;
  // Questions about the nearer tag come first, and so win ties.
  return (earlier, previous) => [...traits[previous], ...traits[earlier].map((trait) => count + trait)];
}

function transitionsOf(
  data: TreeData,
  inventory: Inventory,
  factsOf: FactLister,
): MarkovModel['transitions'] {
  const decisions = new ProbabilityTree(data, inventory.tags.length);
  // The table cannot cache a 0, which is the root's number.
  const leaves = new PairTable(
    Int32Array,
    (earlier, previous) => 1 + decisions.leafFor(factsOf(earlier, previous)),
  );
  return (earlier, previous, labels) => decisions.probabilities(leaves.get(earlier, previous) - 1, labels);
}

/** A trigram Markov model whose transitions come from decision trees, after Schmid's TreeTagger. */
export const tree: TaggerKind<Options, TreeTaggerData> = {
  name: 'tree',
  description: () => t('Trigrams from a decision tree, as TreeTagger'),
  options,
  cost: 0.3,

  train(sentences, settings, { tagset, random, progress }) {
    const corpus = labelCorpus(sentences, tagset, random);
    const { inventory } = corpus;
    const factsOf = factLister(inventory, tagset, settings.askParts);
    const known = new Map<number, number[]>();
    const exampleOf = ([earlier, previous, outcome]: Trigram): TreeExample => ({
      facts: getOrAdd(known, earlier * inventory.tags.length + previous, () => factsOf(earlier, previous)),
      outcome,
    });
    const trigrams = trigramsOf(corpus);
    const wide = growTree(trigrams.map(exampleOf), settings.leastGain);
    progress(0.5);
    const bigrams = trigrams.map(([, previous, label]) => exampleOf([BOUNDARY, previous, label]));
    return { settings, tags: inventory.data, wide, narrow: growTree(bigrams, settings.leastGain) };
  },

  load(data, tagset) {
    const inventory = new Inventory(data.tags, tagset);
    const factsOf = factLister(inventory, tagset, data.settings.askParts);
    const wide = transitionsOf(data.wide, inventory, factsOf);
    const narrow = transitionsOf(data.narrow, inventory, factsOf);
    const model: MarkovModel = {
      lexical: ({ candidates }) => candidates.map(({ prior }) => prior),
      transitions(earlier, previous, labels) {
        const fallback = narrow(BOUNDARY, previous, labels);
        return wide(earlier, previous, labels).map(
          (share, at) => (1 - NARROW_SHARE) * share + NARROW_SHARE * fallback[at],
        );
      },
    };
    return markovTagger(inventory, model, data.settings.beam);
  },
};
