import type { Weights } from '../../learners/crf/chain';
import { bitsFor, CrfTrainer, type CrfExample, type CrfSettings } from '../../learners/crf/trainer';
import type { TrainingSentence } from '../../morphology/word';
import { Grammar } from '../grammar';
import type { TrainingContext } from '../tagger';
import type { Tier } from '../tiers';
import { chainFor, transitions } from './features';
import { startingPoints } from './remainder';

/** Algorithm 1: each tier learns from the corpus as it is once the tiers before have decided rightly. */
export function trainTiers(
  sentences: readonly TrainingSentence[],
  tiers: readonly Tier[],
  settings: Omit<CrfSettings, 'bits'>,
  { tagset, random, progress }: TrainingContext,
): Weights[] {
  const start = startingPoints(tiers, new Grammar(tagset));
  const corpus = sentences.map(({ words, gold }) => ({ remainders: words.map(start), gold }));
  const work = tiers.map((_, tier) =>
    corpus.reduce(
      (count, { remainders }) =>
        count + remainders.filter(({ choices }) => choices[tier].rivals.length > 0).length,
      0,
    ),
  );
  const allWork = work.reduce((total, part) => total + part, 1);
  let done = 0;

  return tiers.map((_, tier) => {
    const examples: CrfExample[] = [];
    for (const sentence of corpus) {
      const { remainders } = sentence;
      const open = remainders.map((remainder) => remainder.openStates(tier));
      const gold = remainders.map((remainder, index) => remainder.openStates(tier, sentence.gold[index]));
      if (remainders.some(({ choices }) => choices[tier].rivals.length > 0)) {
        examples.push({ chain: chainFor(remainders, tier), gold, open });
      }
      sentence.remainders = remainders.map((remainder, index) =>
        sentence.gold[index] ? remainder.after(tiers, tier, gold[index].indexOf(true)) : remainder,
      );
    }
    const trainer = new CrfTrainer({ ...settings, bits: bitsFor(work[tier], 4, 20) }, transitions, random);
    const weights = trainer.train(examples, (fraction) => progress((done + fraction * work[tier]) / allWork));
    done += work[tier];
    return weights;
  });
}
