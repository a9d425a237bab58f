import type { Chain, Transitions, Weights } from './chain';
import { Lattice, Posterior, type Mask } from './lattice';
import { PairTable } from './pair-table';
import { fillNodes } from './potentials';

/** Runs a trained CRF. What it returns holds until the next chain is decoded. */
export class CrfDecoder {
  readonly lattice = new Lattice();
  private readonly posterior = new Posterior(this.lattice);
  private readonly potentials: PairTable;
  private readonly pairNames: PairTable;
  /** [a weight's byte] what it multiplies a potential by. */
  private readonly factors: Float64Array;

  constructor(
    private readonly weights: Weights,
    transitions: Transitions,
  ) {
    const { table, scale } = weights;
    this.potentials = new PairTable(Float32Array, (previous, label) => {
      let score = 0;
      for (const feature of transitions(previous, label)) score += table[feature & (table.length - 1)];
      return Math.exp(score * scale);
    });
    this.factors = new Float64Array(256).map((_, byte) => Math.exp(((byte << 24) >> 24) * scale));
    this.pairNames = new PairTable(Int32Array, (previous, label) => transitions(previous, label)[0]);
  }

  decode(chain: Chain, mask?: Mask): Posterior {
    const { states, pairFeatures } = chain;
    const { lattice } = this;
    const { table, scale } = this.weights;
    lattice.reset(states);
    for (let position = 0, node = 0; position < states.length; position++) {
      fillNodes(chain, position, table, scale, lattice);
      for (const label of states[position].labels) lattice.labels[node++] = label;
    }
    return this.decodeLattice(mask, pairFeatures);
  }

  /** Decodes a lattice whose nodes and labels the caller has filled in. */
  decodeLattice(mask?: Mask, pairFeatures?: readonly number[]): Posterior {
    this.fillEdges();
    if (pairFeatures) this.crossEdges(pairFeatures);
    this.posterior.compute(mask);
    return this.posterior;
  }

  private fillEdges(): void {
    const { edges, labels, nodeStart, length } = this.lattice;
    for (let position = 1, edge = 0; position < length; position++) {
      const start = nodeStart[position];
      const end = nodeStart[position + 1];
      for (let previous = nodeStart[position - 1]; previous < start; previous++, edge += end - start)
        this.potentials.copyRow(labels[previous], labels, start, end, edges, edge);
    }
  }

  private crossEdges(pairFeatures: readonly number[]): void {
    const { edges, labels, nodeStart, length } = this.lattice;
    const { table } = this.weights;
    for (let position = 1, edge = 0; position < length; position++) {
      for (let previous = nodeStart[position - 1]; previous < nodeStart[position]; previous++) {
        for (let node = nodeStart[position]; node < nodeStart[position + 1]; node++) {
          const feature = pairFeatures[position] + this.pairNames.get(labels[previous], labels[node]);
          edges[edge++] *= this.factors[table[feature & (table.length - 1)] & 0xff];
        }
      }
    }
  }
}
