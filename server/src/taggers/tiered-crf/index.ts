import { isDeepStrictEqual } from 'node:util';
import { t } from '@vscode/l10n';
import * as z from 'zod';
import { InputError } from '../../base/errors';
import type { Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import type { Constraints, Word } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import { crfOptions, resumingSettings } from '../crf-options';
import type { Scores, Tagger, TaggerKind } from '../tagger';
import { scoreByTiers } from '../tiered/cascade';
import { InitialCandidates } from '../tiered/remaining-candidates';
import { defaultTiers, gainedAttributes, tiersOption, type TierNames } from '../tiers';
import { chainFor, spellingsOf, transitions } from './features';
import { trainTiers } from './training';

const options = z.strictObject({
  ...crfOptions({ epochs: 4, learningRate: 0.07 }),
  tiers: tiersOption('the class, then each attribute alone'),
  priorWeight: z
    .number()
    .min(0)
    .max(10)
    .optional()
    .describe(
      "The power of a candidate's prior; 0 leaves it out, as the paper does. By default 1, or the base model's.",
    ),
});

interface TieredCrfData {
  readonly tiers: TierNames;
  /** [tier] */
  readonly weights: readonly Weights[];
  /** Models from before it was stored have 0. */
  readonly priorWeight?: number;
}

/** Algorithm 2: tier by tier, the CRF's best path strikes out candidates. */
class TieredCrf implements Tagger {
  private readonly decoders: readonly CrfDecoder[];
  private readonly initial: InitialCandidates;
  private readonly priorWeight: number;

  constructor({ tiers, weights, priorWeight = 0 }: TieredCrfData, tagset: Tagset) {
    this.priorWeight = priorWeight;
    this.decoders = weights.map((table) => new CrfDecoder(table, transitions));
    this.initial = new InitialCandidates(tiers, tagset);
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const spellings = spellingsOf(words);
    return scoreByTiers(words, constraints, this.initial, ({ tier, remaining, open, weigh }) => {
      const decoder = this.decoders[tier];
      const posterior = decoder.decode(chainFor(spellings, remaining, tier, this.priorWeight), open);
      weigh((index) => posterior.unmaskedMarginals(index));
      return decoder.lattice.bestPath(open);
    });
  }
}

/** WCRFT, of Radziszewski's "A tiered CRF tagger for Polish" (2013). */
export const tieredCrf: TaggerKind<z.infer<typeof options>, TieredCrfData> = {
  name: 'tiered-crf',
  description: () => t('A CRF for each attribute in turn, as WCRFT'),
  splitsTags: true,
  options,
  cost: 1,

  train(sentences, { tiers: asked, priorWeight = 1, ...settings }, context) {
    const tiers = asked ?? defaultTiers(context.tagset);
    return {
      tiers,
      priorWeight,
      weights: trainTiers(sentences, tiers, { ...settings, priorWeight }, context),
    };
  },

  resume(base, sentences, { tiers: asked, priorWeight = base.priorWeight ?? 0, ...settings }, context) {
    const { tiers: known, weights } = base;
    const isGained = (names: readonly string[]): boolean =>
      gainedAttributes([], context.tagset).includes(names[0]);
    if (
      asked &&
      !isDeepStrictEqual(
        asked,
        known.filter((names) => !isGained(names)),
      )
    )
      throw new InputError(t('The tiers of tiered-crf cannot change when training continues from a model.'));
    const tiers = [...known, ...gainedAttributes(known, context.tagset).map((name) => [name])];
    const slower = { ...resumingSettings(settings, sentences, context), priorWeight };
    return { tiers, priorWeight, weights: trainTiers(sentences, tiers, slower, context, weights) };
  },

  load: (data, tagset) => new TieredCrf(data, tagset),
};
