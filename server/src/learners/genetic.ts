import type { Random } from './random';

export interface GeneticProblem<Genome> {
  /** Where the search starts. The result is never less fit. */
  readonly first: Genome;
  /** Like `cross`, it returns a new genome and must not change its argument. */
  readonly mutate: (genome: Genome, random: Random) => Genome;
  readonly cross: (mother: Genome, father: Genome, random: Random) => Genome;
  /** Higher is better. It is called once for each distinct genome, as told by its JSON text. */
  readonly fitness: (genome: Genome) => number;
}

export interface GeneticSettings {
  /** How many genomes survive a generation, and how many children it has. */
  readonly population: number;
  readonly generations: number;
  /** No genome is evaluated after this long. Where it ends the search, the result depends on the machine. */
  readonly seconds?: number;
  readonly random: Random;
  readonly progress?: (fraction: number) => void;
  /** The time in milliseconds. */
  readonly clock?: () => number;
}

interface Individual<Genome> {
  readonly genome: Genome;
  readonly fitness: number;
}

export interface GeneticResult<Genome> extends Individual<Genome> {
  /** The fitness of `first`. */
  readonly firstFitness: number;
  /** How many different genomes were evaluated. */
  readonly evaluated: number;
}

const CROSSOVER_RATE = 0.5;

/** Parents are picked by tournaments of two, and the fittest of parents and children survive. */
export function geneticSearch<Genome>(
  { first, mutate, cross, fitness }: GeneticProblem<Genome>,
  { population, generations, seconds = Infinity, random, progress, clock = Date.now }: GeneticSettings,
): GeneticResult<Genome> {
  const start = clock();
  const timeSpent = (): number => (seconds > 0 ? (clock() - start) / (seconds * 1000) : 1);
  const known = new Set<string>();
  const individuals: Individual<Genome>[] = [];

  const evaluate = (genome: Genome): void => {
    const key = JSON.stringify(genome);
    if (known.has(key)) return;
    known.add(key);
    individuals.push({ genome, fitness: fitness(genome) });
  };

  evaluate(first);
  const firstFitness = individuals[0].fitness;

  for (let generation = 0; generation < generations && timeSpent() < 1; generation++) {
    const parents = individuals.length;
    const pick = (): Genome => individuals[Math.floor(Math.min(random(), random()) * parents)].genome;
    for (let child = 0; child < population && timeSpent() < 1; child++) {
      evaluate(mutate(random() < CROSSOVER_RATE ? cross(pick(), pick(), random) : pick(), random));
      progress?.(Math.min(Math.max((generation + (child + 1) / population) / generations, timeSpent()), 1));
    }
    individuals.sort((a, b) => b.fitness - a.fitness).splice(population);
  }
  return { ...individuals[0], firstFitness, evaluated: known.size };
}
