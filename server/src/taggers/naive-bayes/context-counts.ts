import { CountTable } from '../../learners/count-table';
import { EMPTY_PREFIX } from './context';

/** A training token, as one template sees it. */
export interface Observation {
  /** From the empty one to the longest. */
  readonly prefixes: readonly number[];
  /** The value that was decided. */
  readonly value: number;
}

/** A pseudo-value that is counted once with every allowed prefix, for smoothing. */
const SMOOTH = -2;
/** The context under which the values alone are counted. */
const ANYWHERE = -1;

/** How often each value was decided with each value of one template. */
export class ContextCounts {
  constructor(readonly table: CountTable) {}

  /** Section 3, steps 1 to 4: a prefix seen less than `threshold` times passes its counts to a shorter one. */
  static learn(observations: readonly Observation[], threshold: number): ContextCounts {
    const depths = observations.map(({ prefixes }) => prefixes.length - 1);
    for (let depth = depths.reduce((a, b) => Math.max(a, b), 0); depth > 0; depth--) {
      const seen = new CountTable();
      observations.forEach(({ prefixes }, index) => {
        if (depths[index] === depth) seen.add(prefixes[depth]);
      });
      observations.forEach(({ prefixes }, index) => {
        if (depths[index] === depth && seen.get(prefixes[depth]) < threshold) depths[index]--;
      });
    }

    const table = new CountTable();
    const count = (prefix: number, value: number): void => {
      table.add(prefix, value);
      table.add(ANYWHERE, value);
    };
    count(EMPTY_PREFIX, SMOOTH);
    observations.forEach(({ prefixes, value }, index) => {
      count(prefixes[depths[index]], value);
      for (let depth = depths[index]; table.get(prefixes[depth], SMOOTH) === 0; depth--)
        count(prefixes[depth], SMOOTH);
    });
    return new ContextCounts(table);
  }

  longestAllowed(prefixes: readonly number[]): number {
    let depth = 0;
    while (depth + 1 < prefixes.length && this.table.get(prefixes[depth + 1], SMOOTH) > 0) depth++;
    return prefixes[depth];
  }

  /** In proportion to P(value). */
  frequency(value: number): number {
    return Math.max(this.table.get(ANYWHERE, value), 1);
  }

  /** P(prefix | value). A value never seen with the prefix takes the count of SMOOTH. */
  likelihood(prefix: number, value: number): number {
    const { table } = this;
    return (table.get(prefix, value) || 1) / (table.get(ANYWHERE, value) + table.get(ANYWHERE, SMOOTH));
  }
}
