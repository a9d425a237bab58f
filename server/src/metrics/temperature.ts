import { sum } from '../base/collections';

export interface Outcome {
  readonly probabilities: readonly number[];
  /** [candidate] whether it is right. */
  readonly gold: readonly boolean[];
}

/** Raises probabilities to a power and rescales them. Below 1 it softens them; their order never changes. */
export function sharpen(probabilities: readonly number[], power: number): readonly number[] {
  if (probabilities.length === 1 || power === 1) return probabilities;
  const raised = probabilities.slice();
  let total = 0;
  for (let index = 0; index < raised.length; index++)
    total += raised[index] = Math.exp(power * Math.log(raised[index]));
  for (let index = 0; index < raised.length; index++) raised[index] /= total;
  return raised;
}

const LEAST_POWER = 0.2;
const MOST_POWER = 3;
/** Pulls the power towards 1, which matters only where there are few outcomes. */
const PRIOR_STRENGTH = 10;

/**
 * The power that best predicts whether the first suggestion is right. Unlike the likelihood of the right
 * tag, that also counts the tokens whose right tag is no candidate.
 */
export function fitPower(outcomes: readonly Outcome[]): number {
  const ambiguous = outcomes
    .filter(({ probabilities }) => probabilities.length > 1)
    .map(({ probabilities, gold }) => {
      const top = Math.max(...probabilities);
      return {
        ratios: probabilities.map((probability) => probability / top),
        right: gold[probabilities.indexOf(top)],
      };
    });
  const loss = (power: number): number =>
    PRIOR_STRENGTH * Math.log(power) ** 2 -
    sum(
      ambiguous.map(({ ratios, right }) => {
        const confidence = 1 / sum(ratios.map((ratio) => ratio ** power));
        return Math.log(1e-3 + (right ? confidence : 1 - confidence));
      }),
    );
  let low = LEAST_POWER;
  let high = MOST_POWER;
  while (high - low > 0.005) {
    const third = (high - low) / 3;
    if (loss(low + third) < loss(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}
