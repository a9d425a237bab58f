import type { TokenFeatures } from './features';
import { MOST_PARTS, type Labels } from './labels';

/** Room for the parts of a tag and the `END` after them. */
const ROW = MOST_PARTS + 1;
const END = -1;

/** Sums the weights of a position's features for each of its labels, weighing each distinct part once. */
export class PartScorer {
  /** [label * ROW + n] the label's nth part. */
  private rows = new Int32Array(0);
  /** [part] how many of the labels at hand have it, and its score. */
  private readonly uses: Int32Array;
  private readonly scores: Int32Array;
  private readonly distinct: Int32Array;

  constructor(
    private readonly table: Int8Array,
    private readonly labels: Labels,
  ) {
    this.uses = new Int32Array(labels.parts.length);
    this.scores = new Int32Array(labels.parts.length);
    this.distinct = new Int32Array(labels.parts.length);
  }

  /** Call this before a label is first scored. */
  register(label: number): void {
    if (label * ROW >= this.rows.length) {
      const longer = new Int32Array(2 * (label + 1) * ROW);
      longer.set(this.rows);
      this.rows = longer;
    }
    if (this.rows[(label + 1) * ROW - 1] === END) return;
    this.rows.fill(END, label * ROW, (label + 1) * ROW).set(this.labels.byId(label).parts, label * ROW);
  }

  /** Adds the score of `labels[start + n]` to `totals[n]`, for each `n` below `size`. */
  add(features: TokenFeatures, labels: Int32Array, start: number, size: number, totals: Int32Array): void {
    const { rows, uses, scores, distinct } = this;
    let count = 0;
    for (let state = 0; state < size; state++) {
      for (let at = labels[start + state] * ROW; rows[at] !== END; at++)
        if (uses[rows[at]]++ === 0) distinct[count++] = rows[at];
    }
    for (let index = 0; index < count; index++) {
      const part = distinct[index];
      // What every label has cannot tell them apart.
      scores[part] = uses[part] === size ? 0 : this.weigh(features, part);
      uses[part] = 0;
    }
    for (let state = 0; state < size; state++) {
      let total = totals[state];
      for (let at = labels[start + state] * ROW; rows[at] !== END; at++) total += scores[rows[at]];
      totals[state] = total;
    }
  }

  private weigh({ fine, coarse }: TokenFeatures, part: number): number {
    const total = sumWeights(this.table, fine, part);
    return part < this.labels.firstWholeTag ? total + sumWeights(this.table, coarse, part) : total;
  }
}

/** The total weight of the features, each crossed with the part. */
export function sumWeights(table: Int8Array, features: readonly number[], part = 0): number {
  const mask = table.length - 1;
  let total = 0;
  let at = features.length;
  // Tagging spends much of its time here, and two at a time is faster.
  for (; at > 1; at -= 2)
    total = (total + table[(features[at - 1] + part) & mask] + table[(features[at - 2] + part) & mask]) | 0;
  return at === 0 ? total : total + table[(features[0] + part) & mask];
}
