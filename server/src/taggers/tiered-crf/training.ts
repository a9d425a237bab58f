import { sum } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { bitsFor, CrfTrainer, type CrfExample, type CrfSettings } from '../../learners/crf/trainer';
import type { TrainingSentence } from '../../morphology/word';
import type { TrainingContext } from '../tagger';
import { remaindersFor, rightlyDecided, severalOpen } from '../tiered/cascade';
import type { Remainder } from '../tiered/remainder';
import type { TierNames } from '../tiers';
import { chainFor, spellingsOf, transitions } from './features';

/** Algorithm 1: each tier learns from the corpus as it is once the tiers before have decided rightly. */
export function trainTiers(
  sentences: readonly TrainingSentence[],
  tiers: TierNames,
  settings: Omit<CrfSettings, 'bits'>,
  { tagset, random, progress }: TrainingContext,
  base?: readonly Weights[],
): Weights[] {
  const starts = remaindersFor(tiers, tagset);
  const corpus = sentences.map(({ words, gold }) => ({
    spellings: spellingsOf(words),
    remainders: words.map((word) => starts.of(word)),
    gold,
  }));
  const contested = (remainders: readonly Remainder[], tier: number): number =>
    remainders.filter((remainder) => remainder.choice(tier).groupOf).length;
  const work = tiers.map((_, tier) => sum(corpus.map(({ remainders }) => contested(remainders, tier))));

  return tiers.map((_, tier) => {
    const examples: CrfExample[] = [];
    for (const sentence of corpus.filter(({ remainders }) =>
      remainders.some((remainder) => remainder.choice(tier).states.size > 1),
    )) {
      const { spellings, remainders } = sentence;
      const open = remainders.map((remainder) => remainder.openStates(tier));
      const gold = remainders.map((remainder, index) => remainder.openStates(tier, sentence.gold[index]));
      if (open.some(severalOpen)) {
        examples.push({ chain: chainFor(spellings, remainders, tier), gold, open });
      }
      sentence.remainders = rightlyDecided(remainders, sentence.gold, tier);
    }
    const bits = bitsFor(work[tier], 4, 20);
    const trainer = new CrfTrainer({ ...settings, bits, start: base?.[tier] }, transitions, random);
    return trainer.train(examples, (fraction) =>
      progress((sum(work.slice(0, tier)) + fraction * work[tier]) / (sum(work) + 1)),
    );
  });
}
