/** A conditional logit model with a few dense features: each option's score is a weighted sum of its features. */

/** One decision. */
export interface Choice {
  /** [option * features + feature] */
  readonly features: ArrayLike<number>;
  /** The index of the right option. */
  readonly right: number;
}

const MAX_STEPS = 30;
const MAX_HALVINGS = 20;
const TOLERANCE = 1e-6;

/** [option] */
export function choiceProbabilities(features: ArrayLike<number>, weights: readonly number[]): number[] {
  const scores: number[] = [];
  let top = -Infinity;
  for (let start = 0; start < features.length; start += weights.length) {
    let score = 0;
    for (let index = 0; index < weights.length; index++) score += weights[index] * features[start + index];
    scores.push(score);
    if (score > top) top = score;
  }
  let total = 0;
  for (let option = 0; option < scores.length; option++)
    total += scores[option] = Math.exp(scores[option] - top);
  for (let option = 0; option < scores.length; option++) scores[option] /= total;
  return scores;
}

/** Solves a positive definite system by elimination, and overwrites both arguments. */
function solve(matrix: Float64Array[], right: number[]): number[] {
  for (const [pivot, pivotRow] of matrix.entries()) {
    for (const [index, row] of matrix.entries()) {
      if (index === pivot) continue;
      const factor = row[pivot] / pivotRow[pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= factor * pivotRow[column];
      right[index] -= factor * right[pivot];
    }
  }
  return right.map((value, index) => value / matrix[index][index]);
}

function newtonStep(
  choices: readonly Choice[],
  weights: readonly number[],
  prior: readonly number[],
  strength: number,
): number[] {
  const size = weights.length;
  const gradient = weights.map((weight, index) => strength * (weight - prior[index]));
  const hessian = weights.map((_, row) => new Float64Array(size).fill(strength, row, row + 1));
  const expected = new Float64Array(size);
  for (const { features, right } of choices) {
    const probabilities = choiceProbabilities(features, weights);
    expected.fill(0);
    probabilities.forEach((probability, option) => {
      for (let row = 0; row < size; row++) expected[row] += probability * features[option * size + row];
    });
    for (let row = 0; row < size; row++) gradient[row] += expected[row] - features[right * size + row];
    probabilities.forEach((probability, option) => {
      for (let row = 0; row < size; row++) {
        const spread = probability * (features[option * size + row] - expected[row]);
        for (let column = 0; column < size; column++)
          hessian[row][column] += spread * (features[option * size + column] - expected[column]);
      }
    });
  }
  return solve(hessian, gradient);
}

/** The likeliest weights under a Gaussian prior, which `strength` pulls towards `prior`. */
export function fitChoices(choices: readonly Choice[], prior: readonly number[], strength: number): number[] {
  const lossAt = (weights: readonly number[]): number => {
    let loss = 0;
    for (const [index, weight] of weights.entries()) loss += (strength / 2) * (weight - prior[index]) ** 2;
    for (const { features, right } of choices)
      loss -= Math.log(choiceProbabilities(features, weights)[right]);
    return loss;
  };
  let best = { weights: [...prior], loss: lossAt(prior) };
  for (let step = 0; step < MAX_STEPS; step++) {
    const before = best;
    const direction = newtonStep(choices, before.weights, prior, strength);
    for (let halvings = 0; halvings < MAX_HALVINGS && best === before; halvings++) {
      const weights = before.weights.map((weight, index) => weight - direction[index] / 2 ** halvings);
      const loss = lossAt(weights);
      if (loss < before.loss) best = { weights, loss };
    }
    if (before.loss - best.loss <= TOLERANCE * best.loss) break;
  }
  return best.weights;
}
