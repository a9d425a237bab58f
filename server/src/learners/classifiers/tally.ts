import type { Examples, Subset } from './examples';

const SMALL = Float64Array.from({ length: 1 << 14 }, (_, count) => count && count * Math.log2(count));

function timesLog(count: number): number {
  return count < SMALL.length ? SMALL[count] : count * Math.log2(count);
}

/** The bits that it takes to send the labels of examples with these counts. */
export function information(counts: readonly number[]): number {
  let [total, bits] = [0, 0];
  for (const count of counts) {
    total += count;
    bits -= timesLog(count);
  }
  return bits + timesLog(total);
}

/** For the examples that it holds: how many of each class pass each test. */
export class Tally {
  /** [test][class] */
  private readonly counts: Int32Array;
  /** [test] */
  private readonly totals: Int32Array;
  private readonly listed: Uint8Array;
  /** Every test that an example passes, and some that none does any more. */
  private readonly live: number[] = [];
  private spare: Tally | undefined;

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

  /** Does some work with a tally of `part` alone, for the price of counting the smaller of it and `rest`. */
  within<Result>(part: Subset, rest: Subset, work: (tally: Tally) => Result): Result {
    const [tally, moved, sign] =
      part.length < rest.length ? [(this.spare ??= new Tally(this.examples)), part, 1] : [this, rest, -1];
    const result = work(tally.add(moved, sign));
    tally.add(moved, -sign);
    return result;
  }

  /**
   * C4.5's choice: the best gain ratio among the features of at least average gain; -1 when none gains.
   * Each feature offers its best symbol and pays for the choice, as C4.5 pays for choosing a threshold.
   */
  bestTest(labelCounts: readonly number[], leastSide: number): number {
    const { counts, totals, live } = this;
    const { classes, featureOf, columns } = this.examples;
    const size = labelCounts.reduce((sum, count) => sum + count, 0);
    const before = information(labelCounts);
    if (before < 1e-9 || size < 2 * leastSide) return -1;
    const present = [...labelCounts.keys()].filter((label) => labelCounts[label] > 0);
    const offers = columns.map(() => ({ test: -1, gain: 0, choices: 0 }));
    let kept = 0;
    for (const test of live) {
      const total = totals[test];
      if (total === 0) this.listed[test] = 0;
      else live[kept++] = test;
      if (total < leastSide || size - total < leastSide) continue;
      let gain = before - timesLog(total) - timesLog(size - total);
      for (const label of present) {
        const count = counts[test * classes + label];
        gain += timesLog(count) + timesLog(labelCounts[label] - count);
      }
      const offer = offers[featureOf[test]];
      offer.choices++;
      if (gain > offer.gain) {
        offer.gain = gain;
        offer.test = test;
      }
    }
    live.length = kept;

    for (const offer of offers) offer.gain -= Math.log2(offer.choices || 1);
    const useful = offers.filter(({ gain }) => gain > 1e-9);
    const average = useful.reduce((sum, { gain }) => sum + gain, 0) / useful.length;
    let [best, bestRatio] = [-1, 0];
    for (const { test, gain } of useful) {
      const ratio = gain / information([totals[test], size - totals[test]]);
      if (gain >= average - 1e-9 && ratio > bestRatio) [best, bestRatio] = [test, ratio];
    }
    return best;
  }
}
