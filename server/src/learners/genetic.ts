import type { Random } from './random';

export interface GeneticProblem<Genome> {
  /** At least one. The result is never less fit than the first of them. */
  readonly first: readonly Genome[];
  /** Makes a new genome and leaves its argument alone, as `cross` does. */
  readonly mutate: (genome: Genome, random: Random) => Genome;
  readonly cross: (mother: Genome, father: Genome, random: Random) => Genome;
  /** Higher is better. It is asked once for each genome; genomes with the same JSON text are the same. */
  readonly fitness: (genome: Genome) => number;
}

export interface GeneticSettings {
  /** How many genomes survive a generation, and how many children it has. */
  readonly population: number;
  readonly generations: number;
  /** No genome is judged after this long. Where it ends the search, the result depends on the machine. */
  readonly seconds?: number;
  readonly random: Random;
  readonly progress?: (fraction: number) => void;
  /** The time in milliseconds. */
  readonly clock?: () => number;
}

interface Judged<Genome> {
  readonly genome: Genome;
  readonly fitness: number;
}

export interface GeneticResult<Genome> extends Judged<Genome> {
  /** The fitness of the first genome given. */
  readonly firstFitness: number;
  /** How many different genomes were judged. */
  readonly judged: number;
}

const CROSSOVER_RATE = 0.5;

/** Parents are picked by tournaments of two, and the fittest of parents and children survive. */
export function geneticSearch<Genome>(
  { first, mutate, cross, fitness }: GeneticProblem<Genome>,
  { population, generations, seconds = Infinity, random, progress, clock = Date.now }: GeneticSettings,
): GeneticResult<Genome> {
  const start = clock();
  const timeSpent = (): number => (seconds > 0 ? (clock() - start) / (seconds * 1000) : 1);
  const known = new Map<string, number>();
  const living: Judged<Genome>[] = [];

  const admit = (genome: Genome): void => {
    const key = JSON.stringify(genome);
    if (known.has(key)) return;
    const judged = { genome, fitness: fitness(genome) };
    known.set(key, judged.fitness);
    living.push(judged);
  };
  const cull = (): void => void living.sort((a, b) => b.fitness - a.fitness).splice(population);

  admit(first[0]);
  const firstFitness = living[0].fitness;
  for (const genome of first.slice(1)) if (timeSpent() < 1) admit(genome);
  cull();

  for (let generation = 0; generation < generations && timeSpent() < 1; generation++) {
    const parents = living.length;
    const pick = (): Genome => living[Math.floor(Math.min(random(), random()) * parents)].genome;
    for (let child = 0; child < population && timeSpent() < 1; child++) {
      admit(mutate(random() < CROSSOVER_RATE ? cross(pick(), pick(), random) : pick(), random));
      progress?.(Math.min(Math.max((generation + (child + 1) / population) / generations, timeSpent()), 1));
    }
    cull();
  }
  return { ...living[0], firstFitness, judged: known.size };
}
