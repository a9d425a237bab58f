import { shuffled, type Random } from './random';

/** Examples of two classes, each a list of the binary features that it has. */
export interface SvmProblem {
  /** How many features there are. */
  readonly width: number;
  /** The examples' features, end to end. None comes twice in one example. */
  readonly features: Int32Array;
  /** [example] where its features start, and then where the last one's end. */
  readonly starts: ArrayLike<number>;
  /** [example] 1 or -1. */
  readonly signs: readonly number[];
  /** [example] a fixed part of its margin, to which the weights add. */
  readonly offsets: readonly number[];
}

export interface SvmSettings {
  /** C: the weight of the hinge loss, beside half the squared length of the weights. */
  readonly penalty: number;
  /** The most passes over the examples. */
  readonly epochs: number;
}

/** Training ends once no example's margin is off by more than this. */
const TOLERANCE = 0.001;

/** [feature] the weights of a linear support vector machine, by coordinate descent on the dual problem. */
export function trainSvm(
  problem: SvmProblem,
  { penalty, epochs }: SvmSettings,
  random: Random,
): Float32Array {
  const { features, starts, signs, offsets } = problem;
  const weights = new Float32Array(problem.width);
  /** [example] its dual variable: above 0 for a support vector. */
  const alphas = new Float64Array(signs.length);
  let order = [...signs.keys()];
  for (let epoch = 0, worst = Infinity; epoch < epochs && worst > TOLERANCE; epoch++) {
    worst = 0;
    order = shuffled(order, random);
    for (const example of order) {
      const from = starts[example];
      const to = starts[example + 1];
      let margin = offsets[example];
      for (let at = from; at < to; at++) margin += weights[features[at]];
      const shortfall = 1 - signs[example] * margin;
      const alpha = Math.min(Math.max(alphas[example] + shortfall / Math.max(to - from, 1), 0), penalty);
      if (alpha === alphas[example]) continue;
      const step = signs[example] * (alpha - alphas[example]);
      for (let at = from; at < to; at++) weights[features[at]] += step;
      alphas[example] = alpha;
      worst = Math.max(worst, Math.abs(shortfall));
    }
  }
  return weights;
}
