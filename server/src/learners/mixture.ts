import { argMax, normalised } from '../base/collections';
import type { Random } from './random';

/** One choice that a mixture should get right. */
export interface MixtureExample {
  /** [component * options + option] the probability that the component gives the option. */
  readonly estimates: Float32Array;
  readonly options: number;
  readonly right: number;
}

/** [option] the weighted sum of the components' estimates. */
export function mix(estimates: Float32Array, options: number, weights: readonly number[]): number[] {
  const mixed: number[] = [];
  for (let option = 0; option < options; option++) {
    let total = 0;
    for (let component = 0; component < weights.length; component++)
      total += weights[component] * estimates[component * options + option];
    mixed.push(total);
  }
  return mixed;
}

/** Whether some component prefers the right option to every other, and some prefers another to it. */
function dependsOnWeights({ estimates, options, right }: MixtureExample): boolean {
  let against = 0;
  for (let option = 0; option < options; option++) {
    let wins = false;
    let loses = false;
    for (let row = 0; row < estimates.length; row += options) {
      wins ||= estimates[row + right] > estimates[row + option];
      loses ||= estimates[row + right] < estimates[row + option];
    }
    if (loses && !wins) return false;
    if (loses) against++;
  }
  return against > 0;
}

const STEPS = [2, 0.5, 6, 1 / 6];
const MAX_SWEEPS = 6;

/** The right option of each example paired with each wrong one, laid out to try one weight quickly. */
class OptionPairs {
  /** [component][pair] by how much the component prefers the right option. */
  private readonly differences: Float32Array[];
  /** [example] where its pairs end. */
  private readonly ends: Int32Array;

  constructor(examples: readonly MixtureExample[], components: number) {
    let count = 0;
    this.ends = Int32Array.from(examples, ({ options }) => (count += options - 1));
    this.differences = Array.from({ length: components }, (_, component) => {
      const differences = new Float32Array(count);
      let pair = 0;
      for (const { estimates, options, right } of examples) {
        const row = component * options;
        for (let option = 0; option < options; option++)
          if (option !== right) differences[pair++] = estimates[row + right] - estimates[row + option];
      }
      return differences;
    });
  }

  /** Changes one weight at a time, for as long as that gets more examples right. */
  climb(start: readonly number[]): { weights: number[]; right: number } {
    const weights = [...start];
    const margins = new Float64Array(this.differences[0].length);
    const shift = (component: number, change: number): void => {
      const differences = this.differences[component];
      for (let pair = 0; pair < differences.length; pair++) margins[pair] += change * differences[pair];
    };
    weights.forEach((weight, component) => shift(component, weight));

    let right = this.countRight(margins, 0, 0);
    for (let sweep = 0, before = -1; sweep < MAX_SWEEPS && right > before; sweep++) {
      before = right;
      for (const [component, weight] of weights.entries()) {
        const outcomes = STEPS.map((step) => this.countRight(margins, component, weight * (step - 1)));
        const best = argMax(outcomes);
        if (outcomes[best] <= right) continue;
        right = outcomes[best];
        shift(component, weight * (STEPS[best] - 1));
        weights[component] *= STEPS[best];
      }
    }
    return { weights, right };
  }

  private countRight(margins: Float64Array, component: number, change: number): number {
    const { ends } = this;
    const differences = this.differences[component];
    let right = 0;
    for (let example = 0, pair = 0; example < ends.length; pair = ends[example++]) {
      while (pair < ends[example] && margins[pair] + change * differences[pair] > 0) pair++;
      if (pair === ends[example]) right++;
    }
    return right;
  }
}

/** Random-restart hill climbing on accuracy. The weights stay above 0 and sum to 1. */
export function fitMixture(
  examples: readonly MixtureExample[],
  start: readonly number[],
  restarts: number,
  random: Random,
): number[] {
  const pairs = new OptionPairs(examples.filter(dependsOnWeights), start.length);
  let best = pairs.climb(start);
  for (let restart = 0; restart < restarts; restart++) {
    const reached = pairs.climb(start.map((weight) => weight * 4 ** (2 * random() - 1)));
    if (reached.right > best.right) best = reached;
  }
  return normalised(best.weights);
}
