import { t } from '@vscode/l10n';
import * as z from 'zod';
import { argMax } from '../../base/collections';
import { NeighbourSearch, type SearchSettings } from '../../learners/memory/search';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { narrowedToGold, scoreByTiers, severalOpen } from '../tiered/cascade';
import { InitialCandidates, type RemainingCandidates } from '../tiered/remaining-candidates';
import { countTags, Unigram, type TagCounts } from '../tiered/unigram';
import { defaultTiers, tiersOption, type TierNames } from '../tiers';
import { CaseBaseBuilder, ownKey, sharedKey, type CaseBases } from './case-bases';
import { featuresOf, WIDTH } from './features';

const options = z.strictObject({
  k: z
    .number()
    .int()
    .min(1)
    .max(100)
    .default(9)
    .describe('The stored cases at this many nearest distances vote.'),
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
    .describe("The weight of the form's own probabilities, counted in neighbours' votes."),
  tiers: tiersOption('the class, then each attribute alone'),
});

interface TieredMemoryData {
  readonly tiers: TierNames;
  readonly search: SearchSettings;
  readonly smoothing: number;
  readonly tagCounts: TagCounts;
  /** [tier] */
  readonly memories: readonly CaseBases[];
}

class TieredMemory implements Tagger {
  private readonly initial: InitialCandidates;
  private readonly unigram: Unigram;
  private readonly smoothing: number;
  private readonly searches: readonly ReadonlyMap<number, NeighbourSearch>[];

  constructor({ tiers, search, smoothing, tagCounts, memories }: TieredMemoryData, tagset: Tagset) {
    this.initial = new InitialCandidates(tiers, tagset);
    this.unigram = new Unigram(tagCounts);
    this.smoothing = smoothing;
    this.searches = memories.map(
      (bases) => new Map(bases.map(([key, base]) => [key, new NeighbourSearch(base, search)])),
    );
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    return scoreByTiers(words, constraints, this.initial, ({ tier, remaining, open, weigh }) => {
      const path = open.map((states) => states.indexOf(true));
      // An annotator's choice is context for the tokens on its left too.
      const context = remaining.map((token, index) =>
        constraints?.[index] && !severalOpen(open[index]) ? token.after(tier, path[index]) : token,
      );
      const weights = words.map((word, index) => {
        const shares = this.unigram.shares(word, remaining[index], tier);
        const ambiguous = severalOpen(open[index]);
        const votes = ambiguous ? this.vote(words, context, index, tier, shares) : shares;
        if (ambiguous) path[index] = argMax(votes.map((vote, state) => (open[index][state] ? vote : 0)));
        context[index] = remaining[index].after(tier, path[index]);
        return votes;
      });
      weigh((index) => weights[index]);
      return path;
    });
  }

  /** [state] its votes: those of the neighbours, and its share of the form's own. */
  private vote(
    words: readonly Word[],
    context: readonly RemainingCandidates[],
    index: number,
    tier: number,
    shares: number[],
  ): number[] {
    const ambiguity = context[index].ambiguityIn(tier);
    const searches = this.searches[tier];
    const search = searches.get(ownKey(words[index], ambiguity)) ?? searches.get(sharedKey(words[index]));
    if (!search || !ambiguity.ambiguous) return shares;
    const votes = search.votes(featuresOf(words, context, index, tier, this.unigram));
    const { labels } = context[index].valuesIn(tier).states;
    return labels.map((value, state) => (votes.get(value) ?? 0) + this.smoothing * shares[state]);
  }
}

/** WMBT, of Radziszewski and Śniatowski (2011), with the separate cases for unknown words added in 2012. */
export const tieredMemory: TaggerKind<z.infer<typeof options>, TieredMemoryData> = {
  name: 'tiered-memory',
  description: () =>
    t(
      'Nearest neighbours for each attribute in turn, as WMBT; the model contains fragments of its training text',
    ),
  splitsTags: true,
  privacyWarning: () =>
    t(
      'The model contains overlapping fragments of its training text, from which passages may be rebuilt. Share it only with those who may read the corpus.',
    ),
  options,
  cost: 0.5,

  train(sentences, { tiers: asked, features, smoothing, ...search }, { tagset, progress }) {
    const tiers = asked ?? defaultTiers(tagset);
    const initial = new InitialCandidates(tiers, tagset);
    const tagCounts = countTags(sentences);
    const unigram = new Unigram(tagCounts);
    const corpus = sentences.map(({ words }) => words.map((word) => initial.of(word)));
    const memories = tiers.map((_, tier) => {
      progress(tier / tiers.length);
      const builder = new CaseBaseBuilder();
      for (const [at, { words, gold, supplied }] of sentences.entries()) {
        const context = corpus[at];
        for (const [index, decided] of narrowedToGold(context, gold, tier).entries()) {
          const token = context[index];
          const { states, groupOf } = token.valuesIn(tier);
          if (groupOf && gold[index] && !supplied[index] && token.ambiguityIn(tier).ambiguous) {
            const value = states.labels[token.openStates(tier, gold[index]).indexOf(true)];
            const seen = featuresOf(words, context, index, tier, unigram);
            builder.add(words[index], token.ambiguityIn(tier), seen, value);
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
