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
    this.pairNames = new PairTable(Int32Array, (previous, label) => transitions(previous, label)[0]);
  }

  decode(chain: Chain, mask?: Mask): Posterior {
    const { states, pairFeatures } = chain;
    const { lattice, potentials } = this;
    const { table, scale } = this.weights;
    lattice.reset(states);
    const { edges } = lattice;
    for (let position = 0, edge = 0; position < states.length; position++) {
      fillNodes(chain, position, table, scale, lattice);
      if (position === 0) continue;
      for (const previous of states[position - 1].labels) {
        for (const label of states[position].labels) {
          edges[edge] = potentials.get(previous, label);
          if (pairFeatures) {
            const index = (pairFeatures[position] + this.pairNames.get(previous, label)) & (table.length - 1);
            edges[edge] *= Math.exp(table[index] * scale);
          }
          edge++;
        }
      }
    }
    this.posterior.compute(mask);
    return this.posterior;
  }
}
