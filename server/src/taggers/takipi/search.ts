import { t } from '@vscode/l10n';
import { argMax } from '../../base/collections';
import { geneticSearch } from '../../learners/genetic';
import { pick, shuffled, type Random } from '../../learners/random';
import type { TrainingSentence } from '../../morphology/word';
import type { Tagger, TrainingContext } from '../tagger';
import { TUNABLE, type Options, type Tuning } from './options';

/** [phase] */
type Genome = readonly Tuning[];

const ALLELES: Record<keyof Tuning, readonly number[]> = {
  cutOff: [0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 1],
  learningSimilarity: [0, 1, 2, 4],
  taggingSimilarity: [0, 1, 2, 4],
  confidence: [0.02, 0.05, 0.1, 0.25, 0.4, 0.5],
};
const HELD_OUT = 1 / 5;

function mutate(genome: Genome, random: Random): Genome {
  const [changed, name] = [pick([...genome.keys()], random), pick(TUNABLE, random)];
  const value = pick(
    ALLELES[name].filter((allele) => allele !== genome[changed][name]),
    random,
  );
  return genome.map((tuning, phase) => (phase === changed ? { ...tuning, [name]: value } : tuning));
}

function cross(mother: Genome, father: Genome, random: Random): Genome {
  return mother.map((tuning, phase) => pick([tuning, father[phase]], random));
}

function accuracy(tagger: Tagger, sentences: readonly TrainingSentence[]): number {
  let [right, all] = [0, 0];
  for (const { words, gold, supplied } of sentences) {
    for (const [index, scores] of tagger.score(words).entries()) {
      if (gold[index]) all++;
      if (gold[index]?.[argMax(scores)] && !supplied[index]) right++;
    }
  }
  return right / all;
}

/** The paper's optimisation: each specimen is a whole tagger, tested on sentences that it did not learn from. */
export function searchTunings(
  sentences: readonly TrainingSentence[],
  first: Genome,
  train: (sentences: readonly TrainingSentence[], genome: Genome) => Tagger,
  { sentences: most, ...budget }: NonNullable<Options['search']>,
  { random, progress, note }: TrainingContext,
): Genome {
  const sample = shuffled(
    sentences.filter(({ gold }) => gold.some(Boolean)),
    random,
  ).slice(0, most);
  if (sample.length < 2) {
    note(t('takipi: there are too few sentences to search on, so the settings stay as given.'));
    return first;
  }
  const heldOut = sample.splice(0, Math.ceil(sample.length * HELD_OUT));
  const { genome, fitness, firstFitness, evaluated } = geneticSearch(
    { first, mutate, cross, fitness: (specimen) => accuracy(train(sample, specimen), heldOut) },
    { ...budget, random, progress },
  );
  const found = Object.fromEntries(TUNABLE.map((name) => [name, genome.map((tuning) => tuning[name])]));
  const [before, after] = [firstFitness, fitness].map((share) => (100 * share).toFixed(2));
  note(
    t(
      'takipi: settings tried: {0}. Held-out accuracy went from {1}% to {2}% with {3}',
      evaluated,
      before,
      after,
      JSON.stringify(found),
    ),
  );
  return genome;
}
