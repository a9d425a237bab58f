import type { Chain } from './chain';
import type { Lattice } from './lattice';

/** Keeps potentials above zero, so that any constraint leaves a path. */
export const LOWEST_SCORE = -60;

let partScores = new Float64Array(256);

/** Where the features of a position's first state lie in `chain.features`. */
export function stateFeaturesAt(
  { states, width, stateWidth }: Chain,
  lattice: Lattice,
  position: number,
): number {
  return states.length * width + lattice.nodeStart[position] * stateWidth;
}

/** Writes the potential of each state of a position to the lattice. `table` times `scale` gives the weights. */
export function fillNodes(
  chain: Chain,
  position: number,
  table: Int8Array | Float32Array,
  scale: number,
  lattice: Lattice,
): void {
  const { features, width, finePart, fineWidth, stateWidth } = chain;
  const { size, parts, layout } = chain.states[position];
  const { nodes } = lattice;
  const start = lattice.nodeStart[position];
  if (size === 1) {
    nodes[start] = 1;
    return;
  }
  const mask = table.length - 1;
  if (partScores.length < parts.length) partScores = new Float64Array(2 * parts.length);
  const scores = partScores;
  const from = position * width;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    let score = 0;
    const to = from + (part < finePart ? width : fineWidth);
    for (let feature = from; feature < to; feature++) score += table[(features[feature] + part) & mask];
    scores[index] = score;
  }

  const offsets = chain.offsets?.[position];
  let highest = -Infinity;
  for (let state = 0, at = 0, own = stateFeaturesAt(chain, lattice, position); state < size; state++) {
    let score = offsets ? offsets[state] / scale : 0;
    for (let left = layout[at++]; left > 0; left--) score += scores[layout[at++]];
    for (let left = stateWidth; left > 0; left--) score += table[features[own++] & mask];
    nodes[start + state] = score;
    if (score > highest) highest = score;
  }
  for (let state = start; state < start + size; state++) {
    nodes[state] = Math.exp(Math.max((nodes[state] - highest) * scale, LOWEST_SCORE));
  }
}
