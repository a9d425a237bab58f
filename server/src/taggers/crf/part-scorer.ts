import type { Templates } from './features';
import type { Labels } from './labels';

/** A tag has at most this many parts, and a mark ends its list. */
const ROW = 8;
const END = -1;

/** Sums the weights of a position's features for each of its labels, weighing each distinct part once. */
export class PartScorer {
  /** [label * ROW + n] */
  private rows = new Int32Array(0);
  /** [part] how many of the labels at hand have it, and its score. */
  private readonly uses: Int32Array;
  private readonly scores: Int32Array;
  private readonly distinct: Int32Array;

  constructor(
    private readonly table: Int8Array,
    private readonly labels: Labels,
    partCount: number,
  ) {
    this.uses = new Int32Array(partCount);
    this.scores = new Int32Array(partCount);
    this.distinct = new Int32Array(partCount);
  }

  /** Must come before a label is scored. */
  admit(label: number): void {
    if (label * ROW >= this.rows.length) {
      const longer = new Int32Array(2 * (label + 1) * ROW);
      longer.set(this.rows);
      this.rows = longer;
    }
    if (this.rows[(label + 1) * ROW - 1] === END) return;
    this.rows.fill(END, label * ROW, (label + 1) * ROW).set(this.labels.numbered(label).parts, label * ROW);
  }

  /** Adds the score of `labels[start + n]` to `totals[n]`, for each `n` below `size`. */
  add(
    features: Int32Array,
    templates: Templates,
    labels: Int32Array,
    start: number,
    size: number,
    totals: Int32Array,
  ): void {
    const { rows, uses, scores, distinct } = this;
    let count = 0;
    for (let state = 0; state < size; state++) {
      for (let at = labels[start + state] * ROW; rows[at] !== END; at++)
        if (uses[rows[at]]++ === 0) distinct[count++] = rows[at];
    }
    for (let index = 0; index < count; index++) {
      const part = distinct[index];
      // What every label has cannot tell them apart.
      scores[part] = uses[part] === size ? 0 : this.weigh(features, templates, part);
      uses[part] = 0;
    }
    for (let state = 0; state < size; state++) {
      let total = totals[state];
      for (let at = labels[start + state] * ROW; rows[at] !== END; at++) total += scores[rows[at]];
      totals[state] = total;
    }
  }

  private weigh(features: Int32Array, { fineFrom, fineTo, from, to }: Templates, part: number): number {
    const fine = sumWeights(this.table, features, fineFrom, fineTo, part);
    return part < this.labels.firstWholeTag ? fine + sumWeights(this.table, features, from, to, part) : fine;
  }
}

/** Of `features[from..to)`, each crossed with the part. */
export function sumWeights(
  table: Int8Array,
  features: Int32Array,
  from: number,
  to: number,
  part = 0,
): number {
  const mask = table.length - 1;
  let total = 0;
  for (let at = from; at < to; at++) total = (total + table[(features[at] + part) & mask]) | 0;
  return total;
}
