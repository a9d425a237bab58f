import { t } from '@vscode/l10n';
import * as z from 'zod';
import { normalised } from '../../base/collections';
import { buildCaseBase, type CaseBase } from '../../learners/memory/case-base';
import { Cases } from '../../learners/memory/cases';
import { growIgTree, IgTree, type IgTreeData } from '../../learners/memory/ig-tree';
import { NeighbourSearch, type SearchSettings } from '../../learners/memory/search';
import type { Tagset } from '../../tagset/tagset';
import { Grammar } from '../grammar';
import type { Tagger, TaggerKind } from '../tagger';
import { featuresOf, WIDTHS } from './features';
import { trainingTarget, scoreLeftToRight, trainingTags } from '../whole-tag/left-to-right';
import { countTagPairs, TagCounts } from '../whole-tag/tag-counts';

const algorithm = z.enum(['igtree', 'knn']);

const options = z.strictObject({
  known: algorithm.default('igtree').describe('The algorithm for known words.'),
  unknown: algorithm.default('knn').describe('The algorithm for unknown words.'),
  k: z.int().min(1).max(100).default(7).describe('With knn, how many of the nearest distances vote.'),
  effort: z.int().min(1).default(300).describe('With knn, about how many cases one search compares.'),
  smoothing: z
    .number()
    .positive()
    .default(4)
    .describe('The weight, in cases, of the more general estimate that smooths a node or the neighbours.'),
});

type Memory = { readonly tree: IgTreeData } | { readonly base: CaseBase };

interface MemoryData {
  readonly known: Memory;
  readonly unknown: Memory;
  readonly search: SearchSettings;
  readonly smoothing: number;
  readonly tagCounts: Int32Array;
}

/** [step][label] the votes of ever more similar cases. */
type Lookup = (features: readonly number[], labels: readonly number[]) => number[][];

function lookupIn(memory: Memory, settings: SearchSettings): Lookup {
  if ('tree' in memory) {
    const tree = new IgTree(memory.tree);
    return (features, labels) => tree.path(features, labels);
  }
  const search = new NeighbourSearch(memory.base, settings);
  return (features, labels) => {
    const votes = search.votes(features);
    return [labels.map((label) => votes.get(label) ?? 0)];
  };
}

function load(data: MemoryData, tagset: Tagset): Tagger {
  const grammar = new Grammar(tagset);
  const counts = new TagCounts(data.tagCounts);
  const known = lookupIn(data.known, data.search);
  const unknown = lookupIn(data.unknown, data.search);
  return {
    score: (words, constraints) =>
      scoreLeftToRight(words, constraints, (index, tags) => {
        const word = words[index];
        const labels = word.candidates.map(({ tag }) => tag.hash);
        const steps = (word.unknown ? unknown : known)(featuresOf(words, tags, index, grammar), labels);
        return steps.reduce(
          (wider, votes) => normalised(votes.map((vote, at) => vote + data.smoothing * wider[at])),
          counts.between(index > 0 ? tags[index - 1] : undefined, word),
        );
      }),
  };
}

/** After MBT: a token gets the tag of the most similar training tokens. */
export const memory: TaggerKind<z.infer<typeof options>, MemoryData> = {
  name: 'memory',
  description: () => t('The most similar cases seen in training, as MBT'),
  options,
  cost: 0.1,

  train(sentences, { known, unknown, smoothing, ...search }, { tagset, progress }) {
    const grammar = new Grammar(tagset);
    const cases = { known: new Cases(WIDTHS.known), unknown: new Cases(WIDTHS.unknown) };
    for (const sentence of sentences) {
      const tags = trainingTags(sentence);
      for (const [index, word] of sentence.words.entries()) {
        const right = trainingTarget(sentence, index);
        if (!right) continue;
        const features = featuresOf(sentence.words, tags, index, grammar);
        for (const [at, { tag }] of word.candidates.entries())
          if (right[at]) cases[word.unknown ? 'unknown' : 'known'].add(features, tag.hash);
      }
    }
    progress(0.5);
    const store = (seen: Cases, how: z.infer<typeof algorithm>): Memory => {
      const base = buildCaseBase(seen);
      return how === 'igtree' ? { tree: growIgTree(base) } : { base };
    };
    return {
      known: store(cases.known, known),
      unknown: store(cases.unknown, unknown),
      search,
      smoothing,
      tagCounts: countTagPairs(sentences),
    };
  },

  load,
};
