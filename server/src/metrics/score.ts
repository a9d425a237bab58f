import { sum } from '../base/collections';
import type { Measure, Share } from './report';

export function shareOf(part: number, whole: number): Share {
  return whole > 0 ? part / whole : null;
}

/** The sample standard deviation, which needs at least two values. */
function standardDeviation(values: readonly number[]): number | undefined {
  if (values.length < 2) return undefined;
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
}

/** Counts hits, in each fold apart. Outside cross-validation there is just the one fold. */
export class Score {
  total = 0;
  private readonly folds: { hits: number; total: number }[] = [];

  add(hit: boolean, fold = 0): void {
    const counts = (this.folds[fold] ??= { hits: 0, total: 0 });
    this.total++;
    counts.total++;
    if (hit) counts.hits++;
  }

  get value(): Share {
    return shareOf(
      this.folds.reduce((all, { hits }) => all + hits, 0),
      this.total,
    );
  }

  /** The share of hits in each fold. A fold with nothing to count is left out. */
  get byFold(): number[] {
    return this.folds.flatMap(({ hits, total }) => hits / total);
  }

  get deviation(): number | undefined {
    return standardDeviation(this.byFold);
  }

  get measure(): Measure {
    const { total: count, value: accuracy, deviation } = this;
    return deviation === undefined ? { count, accuracy } : { count, accuracy, deviation };
  }
}
