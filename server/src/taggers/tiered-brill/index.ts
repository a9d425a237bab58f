import { t } from '@vscode/l10n';
import * as z from 'zod';
import { sum } from '../../base/collections';
import { learnTransformations, type Example } from '../../learners/transformation/trainer';
import { Transformer, type Transformations } from '../../learners/transformation/transformer';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { narrowedToGold, scoreByTiers } from '../tiered/cascade';
import { InitialCandidates } from '../tiered/remaining-candidates';
import { countTags, Unigram, type TagCounts } from '../tiered/unigram';
import { CLASS, defaultTiers, tiersOption, type TierNames } from '../tiers';
import { PositionMaker } from './positions';

const options = z.strictObject({
  threshold: z
    .number()
    .int()
    .min(1)
    .default(4)
    .describe('A rule must fix at least this many more tokens than it breaks.'),
  mostRules: z.number().int().min(0).default(10_000).describe('The most rules that one tier learns.'),
  tiers: tiersOption('the class with case and person, then all the rest'),
});

interface TieredBrillData {
  readonly tiers: TierNames;
  readonly tagCounts: TagCounts;
  /** [tier] */
  readonly transformations: readonly Transformations[];
}

function twoTiers(tagset: Tagset): string[][] {
  const { hints } = tagset.definition;
  const names = defaultTiers(tagset).flat();
  const early = (name: string): boolean => [CLASS, hints.case, hints.person].includes(name);
  return [names.filter(early), names.filter((name) => !early(name))].filter((tier) => tier.length > 0);
}

/** The least probability of the value that the rules choose, so that it stays the likeliest in its tier. */
const LEAST_TRUST = 0.55;

/** [state] the chosen one gets the trust, and the others share the rest as the form alone suggests. */
function weightsFor(chosen: number, trust: number, shares: readonly number[]): number[] {
  const own = Math.max(trust, LEAST_TRUST);
  const others = sum(shares.filter((_, state) => state !== chosen));
  return shares.map((share, state) => (state === chosen ? own : ((1 - own) * share) / others));
}

class TieredBrill implements Tagger {
  private readonly initial: InitialCandidates;
  private readonly makers: readonly PositionMaker[];
  private readonly transformers: readonly Transformer[];

  constructor({ tiers, tagCounts, transformations }: TieredBrillData, tagset: Tagset) {
    const unigram = new Unigram(tagCounts);
    this.initial = new InitialCandidates(tiers, tagset);
    this.makers = tiers.map((names) => new PositionMaker(names, tagset, unigram));
    this.transformers = this.makers.map(({ layout }, tier) => new Transformer(transformations[tier], layout));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    return scoreByTiers(words, constraints, this.initial, (step) => {
      const positions = this.makers[step.tier].positions(words, step);
      const outcomes = this.transformers[step.tier].apply(positions);
      const path = outcomes.map(({ state }, index) => positions[index].states[state]);
      step.weigh((index) => {
        const { states, shares } = positions[index];
        return states.length > 1 ? weightsFor(path[index], outcomes[index].trust, shares) : shares;
      });
      return path;
    });
  }
}

/** PANTERA, of Acedański (2010): Brill's transformations in tiers, over attributes as well as whole labels. */
export const tieredBrill: TaggerKind<z.infer<typeof options>, TieredBrillData> = {
  name: 'tiered-brill',
  description: () => t('Learned corrections in two tiers, as PANTERA'),
  splitsTags: true,
  options,
  cost: 1,

  train(sentences, { tiers: asked, ...settings }, { tagset, progress }) {
    const tiers = asked ?? twoTiers(tagset);
    const initial = new InitialCandidates(tiers, tagset);
    const tagCounts = countTags(sentences);
    const unigram = new Unigram(tagCounts);
    const corpus = sentences.map(({ words }) => words.map((word) => initial.of(word)));
    const transformations = tiers.map((names, tier) => {
      const maker = new PositionMaker(names, tagset, unigram);
      const examples = sentences.map(({ words, gold, supplied }, at) => {
        const remaining = corpus[at];
        corpus[at] = narrowedToGold(remaining, gold, tier);
        const open = remaining.map((token) => token.openStates(tier));
        return maker.positions(words, { tier, remaining, open }).map((position, index): Example => {
          const { labelSet, start, facts, kind, states } = position;
          // No rule could reach a supplied tag in new text, so none gets credit for it.
          const isScored = gold[index] && !supplied[index] && states.length > 1;
          const right = isScored ? remaining[index].openStates(tier, gold[index]) : undefined;
          return { labelSet, start, facts, kind, right: right && states.map((state) => right[state]) };
        });
      });
      return learnTransformations(examples, maker.layout, settings, (fraction) =>
        progress((tier + fraction) / tiers.length),
      );
    });
    return { tiers, tagCounts, transformations };
  },

  load: (data, tagset) => new TieredBrill(data, tagset),
};
