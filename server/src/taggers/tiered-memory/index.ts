import { t } from '@vscode/l10n';
import * as z from 'zod';
import { argMax } from '../../base/collections';
import { NeighbourSearch, type SearchSettings } from '../../learners/memory/search';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { remaindersFor, rightlyDecided, scoreByTiers, severalOpen } from '../tiered/cascade';
import type { Remainder, Remainders } from '../tiered/remainder';
import { countTags, Unigram, type TagCounts } from '../tiered/unigram';
import { defaultTiers, tiersOption, type TierNames } from '../tiers';
import { featuresOf, WIDTH } from './features';
import { MemoryBuilder, ownKey, sharedKey, type Memory } from './memory';

const options = z.strictObject({
  k: z.number().int().min(1).max(100).default(9).describe('How many of the nearest distances vote.'),
  effort: z
    .number()
    .int()
    .min(1)
    .default(100)
    .describe('About how many cases one search compares. More is slower and nearer to exact.'),
  features: z
    .number()
    .int()
    .min(1)
    .max(WIDTH)
    .default(32)
    .describe('How many features each case base keeps: those with the highest gain ratio.'),
  smoothing: z
    .number()
    .positive()
    .default(0.5)
    .describe('How many votes the form alone has, beside the neighbours.'),
  tiers: tiersOption('the class, then each attribute alone'),
});

interface TieredMemoryData {
  readonly tiers: TierNames;
  readonly search: SearchSettings;
  readonly smoothing: number;
  readonly tagCounts: TagCounts;
  /** [tier] */
  readonly memories: readonly Memory[];
}

class TieredMemory implements Tagger {
  private readonly starts: Remainders;
  private readonly unigram: Unigram;
  private readonly smoothing: number;
  private readonly searches: readonly ReadonlyMap<number, NeighbourSearch>[];

  constructor({ tiers, search, smoothing, tagCounts, memories }: TieredMemoryData, tagset: Tagset) {
    this.starts = remaindersFor(tiers, tagset);
    this.unigram = new Unigram(tagCounts);
    this.smoothing = smoothing;
    this.searches = memories.map(
      (memory) => new Map(memory.map(([key, base]) => [key, new NeighbourSearch(base, search)])),
    );
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    return scoreByTiers(words, constraints, this.starts, ({ tier, remainders, open, weigh }) => {
      const path = open.map((states) => states.indexOf(true));
      // What an annotator has settled shows to the tokens on its left too.
      const context = remainders.map((remainder, index) =>
        constraints?.[index] && !severalOpen(open[index]) ? remainder.after(tier, path[index]) : remainder,
      );
      const weights = words.map((word, index) => {
        const shares = this.unigram.shares(word, remainders[index], tier);
        const contested = severalOpen(open[index]);
        const votes = contested ? this.vote(words, context, index, tier, shares) : shares;
        if (contested) path[index] = argMax(votes.map((vote, state) => (open[index][state] ? vote : 0)));
        context[index] = remainders[index].after(tier, path[index]);
        return votes;
      });
      weigh((index) => weights[index]);
      return path;
    });
  }

  /** [state] its votes: those of the neighbours, and its share of the form's own. */
  private vote(
    words: readonly Word[],
    context: readonly Remainder[],
    index: number,
    tier: number,
    shares: number[],
  ): number[] {
    const dilemma = context[index].dilemma(tier);
    const searches = this.searches[tier];
    const search = searches.get(ownKey(words[index], dilemma)) ?? searches.get(sharedKey(words[index]));
    if (!search || !dilemma.ambiguous) return shares;
    const votes = search.votes(featuresOf(words, context, index, tier, this.unigram));
    const { labels } = context[index].choice(tier).states;
    return labels.map((value, state) => (votes.get(value) ?? 0) + this.smoothing * shares[state]);
  }
}

/** WMBT, of Radziszewski and Śniatowski (2011), with the separate cases for unknown words added in 2012. */
export const tieredMemory: TaggerKind<z.infer<typeof options>, TieredMemoryData> = {
  name: 'tiered-memory',
  description: () => t('Nearest neighbours for each attribute in turn, as WMBT'),
  splitsTags: true,
  options,
  cost: 0.5,

  train(sentences, { tiers: asked, features, smoothing, ...search }, { tagset, progress }) {
    const tiers = asked ?? defaultTiers(tagset);
    const starts = remaindersFor(tiers, tagset);
    const tagCounts = countTags(sentences);
    const unigram = new Unigram(tagCounts);
    const corpus = sentences.map(({ words }) => words.map((word) => starts.of(word)));
    const memories = tiers.map((_, tier) => {
      progress(tier / tiers.length);
      const builder = new MemoryBuilder();
      for (const [at, { words, gold, supplied }] of sentences.entries()) {
        const context = corpus[at];
        for (const [index, decided] of rightlyDecided(context, gold, tier).entries()) {
          const remainder = context[index];
          const { states, groupOf } = remainder.choice(tier);
          if (groupOf && gold[index] && !supplied[index] && remainder.dilemma(tier).ambiguous) {
            const value = states.labels[remainder.openStates(tier, gold[index]).indexOf(true)];
            const seen = featuresOf(words, context, index, tier, unigram);
            builder.add(words[index], remainder.dilemma(tier), seen, value);
          }
          context[index] = decided;
        }
      }
      return builder.build(features);
    });
    return { tiers, search, smoothing, tagCounts, memories };
  },

  load: (data, tagset) => new TieredMemory(data, tagset),
};
