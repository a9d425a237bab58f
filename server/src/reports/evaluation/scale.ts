import { percent } from '../../../../common/numbers';

const STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];
const MOST_INTERVALS = 6;
/** Keeps 0.94 / 0.01 from being rounded as 93.99999. */
const SLACK = 1e-9;

/** An axis of shares, from one round number to another. */
export interface Scale {
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** From 0 at the first tick to 1 at the last. */
  place(value: number): number;
}

export function scaleOver(shares: readonly number[]): Scale {
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  const ends = (step: number): [number, number] => {
    const last = Math.max(1, Math.ceil(most / step - SLACK));
    return [Math.min(last - 1, Math.floor(least / step + SLACK)), last];
  };
  const step = STEPS.find((size) => ends(size)[1] - ends(size)[0] <= MOST_INTERVALS) ?? 1;
  const [first, last] = ends(step);
  const values = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return {
    ticks: values.map((value) => ({ value, label: percent(value, step < 0.01 ? 1 : 0) })),
    place: (value) => (value / step - first) / (last - first),
  };
}

/** As an SVG length. */
export function across(fraction: number): string {
  return `${(100 * fraction).toFixed(2)}%`;
}
