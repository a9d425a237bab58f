import { t } from '@vscode/l10n';
import * as z from 'zod';
import { learnTransformations, type Example } from '../../learners/transformation/trainer';
import { Transformer, type Transformations } from '../../learners/transformation/transformer';
import { Grammar } from '../grammar';
import { trainingTarget } from '../whole-tag/left-to-right';
import { countTagPairs, TagCounts } from '../whole-tag/tag-counts';
import type { TaggerKind } from '../tagger';
import { PositionMaker, type Shortlist } from './positions';
import { LAYOUT } from './templates';

const options = z.strictObject({
  threshold: z
    .int()
    .min(1)
    .default(2)
    .describe('A rule must fix at least this many more tokens than it breaks.'),
  mostRules: z.int().min(0).default(20_000).describe('The most rules to learn.'),
  mostTags: z.int().min(1).default(8).describe("Rules choose among this many of a word's likeliest tags."),
  leastShare: z
    .number()
    .min(0)
    .max(1)
    .default(0.02)
    .describe("Rules never choose a tag below this share of the probability of the word's likeliest."),
});

interface BrillData {
  readonly shortlist: Shortlist;
  readonly tagCounts: Int32Array;
  readonly transformations: Transformations;
}

/**
 * The rules' answer gets a fixed part of the probability, and the rest is spread by the `rough` estimate.
 * With two even candidates the answer gets `trust`, its accuracy in training. It is always the likeliest.
 */
function probabilities(chosen: number, trust: number, rough: readonly number[]): number[] {
  const fixed = Math.max(2 * trust - 1, 0.5);
  return rough.map((share, at) => (1 - fixed) * share + (at === chosen ? fixed : 0));
}

/** Brill's transformation-based tagger, over whole tags. */
export const brill: TaggerKind<z.infer<typeof options>, BrillData> = {
  name: 'brill',
  description: () => t('Learned corrections of whole tags'),
  options,
  cost: 1.5,

  train(sentences, { threshold, mostRules, ...shortlist }, { tagset, progress }) {
    const tagCounts = countTagPairs(sentences);
    const maker = new PositionMaker(new Grammar(tagset), new TagCounts(tagCounts), shortlist);
    const examples = sentences.map((sentence) =>
      sentence.words.map((word, index): Example => {
        const { labelSet, start, facts, kind, candidates } = maker.position(word);
        const right = trainingTarget(sentence, index);
        return { labelSet, start, facts, kind, right: right && candidates.map((at) => right[at]) };
      }),
    );
    const transformations = learnTransformations(examples, LAYOUT, { threshold, mostRules }, progress);
    return { shortlist, tagCounts, transformations };
  },

  load({ shortlist, tagCounts, transformations }, tagset) {
    const counts = new TagCounts(tagCounts);
    const maker = new PositionMaker(new Grammar(tagset), counts, shortlist);
    const transformer = new Transformer(transformations, LAYOUT);
    return {
      score(words, constraints) {
        const positions = words.map((word, index) => maker.position(word, constraints?.[index]));
        const outcomes = transformer.apply(positions);
        const chosen = outcomes.map(({ state }, index) => positions[index].candidates[state]);
        const tags = words.map(({ candidates }, index) => candidates[chosen[index]].tag);
        return words.map((word, index) => {
          if (word.candidates.length === 1) return [1];
          const rough = counts.between(index > 0 ? tags[index - 1] : undefined, word, tags.at(index + 1));
          return probabilities(chosen[index], outcomes[index].trust, rough);
        });
      },
    };
  },
};
