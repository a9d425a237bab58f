import { sum } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { bitsFor, CrfTrainer, type CrfExample, type CrfSettings } from '../../learners/crf/trainer';
import type { TrainingSentence } from '../../morphology/word';
import type { TrainingContext } from '../tagger';
import { narrowedToGold, severalOpen } from '../tiered/cascade';
import { InitialCandidates, type RemainingCandidates } from '../tiered/remaining-candidates';
import type { TierNames } from '../tiers';
import { chainFor, spellingsOf, transitions } from './features';

/** Algorithm 1: each tier learns from the corpus narrowed to the right values of the tiers before it. */
export function trainTiers(
  sentences: readonly TrainingSentence[],
  tiers: TierNames,
  { priorWeight, ...settings }: Omit<CrfSettings, 'bits'> & { readonly priorWeight: number },
  { tagset, random, progress }: TrainingContext,
  base?: readonly Weights[],
): Weights[] {
  // Without priors it trains just as it did for older models, which may be continued.
  const hasPriors = priorWeight > 0;
  const initial = new InitialCandidates(tiers, tagset);
  const corpus = sentences.map(({ words, gold, supplied }) => ({
    spellings: spellingsOf(words),
    remaining: words.map((word) => initial.of(word)),
    gold,
    // A supplied tag is right whenever it is there, which would teach that the least likely guess is.
    contextOnly: hasPriors ? supplied : undefined,
  }));
  const countAmbiguous = (remaining: readonly RemainingCandidates[], tier: number): number =>
    remaining.filter((token) => token.valuesIn(tier).groupOf).length;
  const work = tiers.map((_, tier) => sum(corpus.map(({ remaining }) => countAmbiguous(remaining, tier))));

  return tiers.map((_, tier) => {
    const examples: CrfExample[] = [];
    for (const sentence of corpus.filter(({ remaining }) =>
      remaining.some((token) => token.valuesIn(tier).states.size > 1),
    )) {
      const { spellings, remaining, contextOnly } = sentence;
      const open = remaining.map((token) => token.openStates(tier));
      const gold = remaining.map((token, index) => token.openStates(tier, sentence.gold[index]));
      if (open.some(severalOpen)) {
        examples.push({ chain: chainFor(spellings, remaining, tier, priorWeight), gold, open, contextOnly });
      }
      sentence.remaining = narrowedToGold(remaining, sentence.gold, tier);
    }
    const bits = bitsFor(work[tier], hasPriors ? 32 : 4, 20);
    const trainer = new CrfTrainer({ ...settings, bits, start: base?.[tier] }, transitions, random);
    return trainer.train(examples, (fraction) =>
      progress((sum(work.slice(0, tier)) + fraction * work[tier]) / (sum(work) + 1)),
    );
  });
}
