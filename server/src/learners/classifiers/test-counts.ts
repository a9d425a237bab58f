import { sum } from '../../base/collections';
import type { Examples, Subset } from './examples';

const SMALL = Float64Array.from({ length: 1 << 14 }, (_, count) => count && count * Math.log2(count));

function timesLog(count: number): number {
  return count < SMALL.length ? SMALL[count] : count * Math.log2(count);
}

/** The entropy of these class counts in bits, times their total. */
export function information(counts: readonly number[]): number {
  let [total, bits] = [0, 0];
  for (const count of counts) {
    total += count;
    bits -= timesLog(count);
  }
  return bits + timesLog(total);
}

/** How many examples of each class pass each test, in a subset that can grow and shrink. */
export class TestCounts {
  /** [test][class] */
  private readonly counts: Int32Array;
  /** [test] */
  private readonly totals: Int32Array;
  private readonly listed: Uint8Array;
  /** The tests that some example passes. `bestTest` drops those whose count has fallen to 0. */
  private readonly live: number[] = [];
  private spare: TestCounts | undefined;

  constructor(readonly examples: Examples) {
    this.counts = new Int32Array(examples.tests * examples.classes);
    this.totals = new Int32Array(examples.tests);
    this.listed = new Uint8Array(examples.tests);
  }

  /** Adds examples, or with -1 takes them out. */
  add(subset: Subset, sign = 1): this {
    const { counts, totals, listed } = this;
    const { starts, passed, labels, classes } = this.examples;
    for (let index = 0; index < subset.length; index++) {
      const example = subset[index];
      const label = labels[example];
      for (let at = starts[example], end = starts[example + 1]; at < end; at++) {
        const test = passed[at];
        counts[test * classes + label] += sign;
        totals[test] += sign;
        if (listed[test] === 0) {
          listed[test] = 1;
          this.live.push(test);
        }
      }
    }
    return this;
  }

  /** Calls `work` with the counts of `part` alone. Only the smaller of `part` and `rest` is counted. */
  within<Result>(part: Subset, rest: Subset, work: (tests: TestCounts) => Result): Result {
    const [tests, moved, sign] =
      part.length < rest.length
        ? [(this.spare ??= new TestCounts(this.examples)), part, 1]
        : [this, rest, -1];
    const result = work(tests.add(moved, sign));
    tests.add(moved, -sign);
    return result;
  }

  /**
   * C4.5's choice: the best gain ratio among the features of at least average gain; -1 when none gains.
   * A feature's best symbol is penalised for the number of symbols tried, as C4.5 penalises a threshold.
   */
  bestTest(labelCounts: readonly number[], minSide: number): number {
    const { counts, totals, live } = this;
    const { classes, featureOf, columns } = this.examples;
    const size = sum(labelCounts);
    const before = information(labelCounts);
    if (before < 1e-9 || size < 2 * minSide) return -1;
    const present = [...labelCounts.keys()].filter((label) => labelCounts[label] > 0);
    const splits = columns.map(() => ({ test: -1, gain: 0, choices: 0 }));
    let kept = 0;
    for (const test of live) {
      const total = totals[test];
      if (total === 0) this.listed[test] = 0;
      else live[kept++] = test;
      if (total < minSide || size - total < minSide) continue;
      let gain = before - timesLog(total) - timesLog(size - total);
      for (const label of present) {
        const count = counts[test * classes + label];
        gain += timesLog(count) + timesLog(labelCounts[label] - count);
      }
      const split = splits[featureOf[test]];
      split.choices++;
      if (gain > split.gain) {
        split.gain = gain;
        split.test = test;
      }
    }
    live.length = kept;

    for (const split of splits) split.gain -= Math.log2(split.choices || 1);
    const useful = splits.filter(({ gain }) => gain > 1e-9);
    const average = sum(useful.map(({ gain }) => gain)) / useful.length;
    let [best, bestRatio] = [-1, 0];
    for (const { test, gain } of useful) {
      const ratio = gain / information([totals[test], size - totals[test]]);
      if (gain >= average - 1e-9 && ratio > bestRatio) [best, bestRatio] = [test, ratio];
    }
    return best;
  }
}
