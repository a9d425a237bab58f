import { shuffled, type Random } from '../random';
import type { Chain, Transitions, Weights } from './chain';
import { Lattice, Posterior, type Mask } from './lattice';
import { PairTable } from './pair-table';
import { fillNodes, stateFeaturesAt } from './potentials';

export interface CrfExample {
  readonly chain: Chain;
  /** The right states. A position may have several, or be unlabelled. */
  readonly gold: Mask;
  /** The states that the right ones compete with, if not all. */
  readonly open?: Mask;
  /** [position] true where the features must learn nothing: the position only serves its neighbours. */
  readonly contextOnly?: readonly boolean[];
}

export interface CrfSettings {
  /** The table has 2 to this power weights. */
  readonly bits: number;
  readonly epochs: number;
  readonly learningRate: number;
  /** The initial weights. The table is then at least as large as theirs. */
  readonly start?: Weights;
}

/** Smaller gradients are skipped. They are most of the work, and AdaGrad would blow them up. */
const MIN_GRADIENT = 0.01;
/** A state whose potential is below this share of the best one's is pruned. */
const PRUNING_RATIO = 0.002;
/** AdaGrad's starting sum, which damps the first steps of a rare feature. */
const INITIAL_SQUARES = 0.1;

/** Maximises the likelihood of the right paths, by stochastic gradient ascent with AdaGrad. */
export class CrfTrainer {
  readonly table: Float32Array;
  private readonly squares: Float32Array;
  private readonly lattice = new Lattice();
  private readonly free = new Posterior(this.lattice);
  private readonly clamped = new Posterior(this.lattice);
  /** For each pair of labels: a count, then its transition features. Entry 0 is unused. */
  private readonly pairFeatures: number[] = [0];
  private readonly pairAddresses: PairTable;
  private gradients = new Float64Array(0);

  constructor(
    private readonly settings: CrfSettings,
    transitions: Transitions,
    private readonly random: Random,
  ) {
    this.table = startingTable(settings);
    this.squares = new Float32Array(this.table.length).fill(INITIAL_SQUARES);
    this.pairAddresses = new PairTable(Int32Array, (previous, label) => {
      const features = transitions(previous, label);
      return this.pairFeatures.push(features.length, ...features) - features.length - 1;
    });
  }

  train(examples: readonly CrfExample[], progress: (fraction: number) => void): Weights {
    const steps = this.settings.epochs * examples.length;
    for (let epoch = 0, step = 0; epoch < this.settings.epochs; epoch++) {
      for (const example of shuffled(examples, this.random)) {
        if (step++ % 256 === 0) progress(step / steps);
        this.learn(example);
      }
    }
    return quantise(this.table);
  }

  private learn(example: CrfExample): void {
    const { chain, gold, open, contextOnly } = example;
    this.fillLattice(example);
    this.free.compute(open);
    this.clamped.compute(gold);
    for (let position = 0; position < chain.states.length; position++) {
      if (!contextOnly?.[position]) this.learnNodes(chain, position);
      if (position > 0) this.learnEdges(chain, position);
    }
  }

  private fillLattice({ chain, gold, open }: CrfExample): void {
    const { lattice, table } = this;
    lattice.reset(chain.states);
    for (let position = 0; position < chain.states.length; position++) {
      fillNodes(chain, position, table, 1, lattice);
      prune(lattice.nodes, lattice.nodeStart[position], gold[position], open?.[position]);
      if (position > 0) this.fillEdges(chain, position);
    }
  }

  private fillEdges({ states, pairFeatures: crossed }: Chain, position: number): void {
    const { table, pairFeatures } = this;
    const { nodes, edges, nodeStart, edgeStart } = this.lattice;
    const mask = table.length - 1;
    const before = states[position - 1].labels;
    const here = states[position].labels;
    for (let previous = 0, edge = edgeStart[position]; previous < before.length; previous++) {
      for (let state = 0; state < here.length; state++, edge++) {
        edges[edge] = 0;
        if (nodes[nodeStart[position - 1] + previous] === 0 || nodes[nodeStart[position] + state] === 0)
          continue;
        const address = this.pairAddresses.get(before[previous], here[state]);
        let score = crossed ? table[(crossed[position] + pairFeatures[address + 1]) & mask] : 0;
        for (let at = address + pairFeatures[address]; at > address; at--)
          score += table[pairFeatures[at] & mask];
        edges[edge] = Math.exp(score);
      }
    }
  }

  private learnNodes(chain: Chain, position: number): void {
    const { features, width, finePart, fineWidth, stateWidth } = chain;
    const { size, parts, layout } = chain.states[position];
    if (size === 1) return;
    const wanted = this.clamped.marginals(position);
    const expected = this.free.marginals(position);
    const gradients = this.zeroedGradients(parts.length);
    for (let state = 0, at = 0; state < size; state++) {
      const gradient = wanted[state] - expected[state];
      for (let left = layout[at++]; left > 0; left--) gradients[layout[at++]] += gradient;

      if (Math.abs(gradient) >= MIN_GRADIENT) {
        const own = stateFeaturesAt(chain, this.lattice, position) + state * stateWidth;
        for (let feature = own; feature < own + stateWidth; feature++) this.step(features[feature], gradient);
      }
    }
    for (let index = 0; index < parts.length; index++) {
      if (Math.abs(gradients[index]) < MIN_GRADIENT) continue;
      const to = position * width + (parts[index] < finePart ? width : fineWidth);
      for (let feature = position * width; feature < to; feature++) {
        this.step(features[feature] + parts[index], gradients[index]);
      }
    }
  }

  private learnEdges({ states, pairFeatures: crossed }: Chain, position: number): void {
    const { pairFeatures } = this;
    const before = states[position - 1].labels;
    const here = states[position].labels;
    const count = before.length * here.length;
    if (count === 1) return;
    const gradients = this.zeroedGradients(count);
    this.clamped.addEdgeMarginals(position, 1, gradients);
    this.free.addEdgeMarginals(position, -1, gradients);
    for (let edge = 0; edge < count; edge++) {
      const gradient = gradients[edge];
      if (Math.abs(gradient) < MIN_GRADIENT) continue;
      const address = this.pairAddresses.get(
        before[Math.floor(edge / here.length)],
        here[edge % here.length],
      );
      for (let at = address + pairFeatures[address]; at > address; at--)
        this.step(pairFeatures[at], gradient);
      if (crossed) this.step(crossed[position] + pairFeatures[address + 1], gradient);
    }
  }

  private zeroedGradients(length: number): Float64Array {
    if (this.gradients.length < length) this.gradients = new Float64Array(2 * length);
    for (let index = 0; index < length; index++) this.gradients[index] = 0;
    return this.gradients;
  }

  private step(feature: number, gradient: number): void {
    const index = feature & (this.table.length - 1);
    this.squares[index] += gradient * gradient;
    this.table[index] += (this.settings.learningRate * gradient) / Math.sqrt(this.squares[index]);
  }
}

/** A smaller table is repeated to fill a larger one, which leaves every feature its weight. */
function startingTable({ bits, start }: CrfSettings): Float32Array {
  if (!start) return new Float32Array(2 ** bits);
  const { table, scale } = start;
  return new Float32Array(Math.max(2 ** bits, table.length)).map(
    (_, index) => table[index % table.length] * scale,
  );
}

/** Prunes unlikely wrong states before any transition is scored, since edges are most of the work. */
function prune(nodes: Float64Array, start: number, gold: Mask[number], open: Mask[number]): void {
  if (!gold) return;
  let least = 0;
  for (let state = 0; state < gold.length; state++) {
    if (open?.[state] !== false) least = Math.max(least, nodes[start + state] * PRUNING_RATIO);
  }
  for (let state = 0; state < gold.length; state++) {
    if (!gold[state] && (nodes[start + state] < least || open?.[state] === false)) nodes[start + state] = 0;
  }
}

/** One byte for each weight: a quarter of the size, and far fewer cache misses. */
export function quantise(weights: Float32Array): Weights {
  const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const scale = largest > 0 ? largest / 127 : 1;
  const table = new Int8Array(weights.length);
  for (let index = 0; index < table.length; index++) table[index] = Math.round(weights[index] / scale);
  return { table, scale };
}

/** A table large enough for few collisions at about this many weights for each token. */
export function bitsFor(tokens: number, weightsPerToken: number, most: number): number {
  return Math.min(Math.max(Math.ceil(Math.log2(tokens * weightsPerToken + 1)), 12), most);
}
