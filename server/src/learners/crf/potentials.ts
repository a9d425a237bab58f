import type { States } from './chain';

/** Keeps potentials above zero, so that any constraint leaves a path. */
const LOWEST_SCORE = -60;

let partScores = new Float64Array(256);

/**
 * Writes the potential of each state of a position to `nodes`, from `start` on.
 * Its features are `features[from]` up to `features[to]`; `table` times `scale` gives the weights.
 */
export function fillNodes(
  states: States,
  features: Int32Array,
  from: number,
  to: number,
  table: Int8Array | Float32Array,
  scale: number,
  nodes: Float64Array,
  start: number,
): void {
  const { size, parts, layout } = states;
  if (size === 1) {
    nodes[start] = 1;
    return;
  }
  const mask = table.length - 1;
  if (partScores.length < parts.length) partScores = new Float64Array(2 * parts.length);
  const scores = partScores;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    let score = 0;
    for (let feature = from; feature < to; feature++) score += table[(features[feature] + part) & mask];
    scores[index] = score;
  }

  let highest = -Infinity;
  for (let state = 0, at = 0; state < size; state++) {
    let score = 0;
    for (let left = layout[at++]; left > 0; left--) score += scores[layout[at++]];
    for (let left = layout[at++]; left > 0; left--) score += table[layout[at++] & mask];
    nodes[start + state] = score;
    if (score > highest) highest = score;
  }
  for (let state = start; state < start + size; state++) {
    nodes[state] = Math.exp(Math.max((nodes[state] - highest) * scale, LOWEST_SCORE));
  }
}
