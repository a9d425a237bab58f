import type { Cases } from './cases';
import { gainRatios } from './gain-ratio';

/**
 * Cases with their features in order of weight, sorted. Those that share their first features lie together,
 * so the table is a trie without any pointers.
 */
export interface CaseBase {
  /** [column] the feature that it holds. */
  readonly features: readonly number[];
  /** [column] the cost of a mismatch. Whole numbers, so that equal distances compare equal. */
  readonly weights: readonly number[];
  /** [case × columns + column] */
  readonly symbols: Uint16Array;
  /** The distinct labels. */
  readonly labels: readonly number[];
  /** [case] an index into `labels`. */
  readonly labelOf: Uint16Array;
}

const WEIGHT_UNITS = 10_000;

/** Keeps at most `mostFeatures` features, those with the highest gain ratio. */
export function buildCaseBase(cases: Cases, mostFeatures = Infinity): CaseBase {
  const { symbols, width } = cases;
  const weights = gainRatios(cases).map((ratio) => Math.round(ratio * WEIGHT_UNITS));
  const features = [...weights.keys()]
    .filter((feature) => weights[feature] > 0)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, mostFeatures);
  const order = [...cases.labels.keys()].sort((a, b) => {
    for (const feature of features) {
      const difference = symbols[a * width + feature] - symbols[b * width + feature];
      if (difference !== 0) return difference;
    }
    return 0;
  });
  const sorted = new Uint16Array(order.length * features.length);
  let written = 0;
  for (const index of order)
    for (const feature of features) sorted[written++] = symbols[index * width + feature];
  const labels = [...new Set(cases.labels)];
  const indices = new Map(labels.map((label, index) => [label, index]));
  return {
    features,
    weights: features.map((feature) => weights[feature]),
    symbols: sorted,
    labels,
    labelOf: Uint16Array.from(order, (index) => indices.get(cases.labels[index]) ?? 0),
  };
}
