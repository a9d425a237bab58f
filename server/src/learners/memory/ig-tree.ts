import { sum } from '../../base/collections';
import { combine } from '../../base/hash';
import { CountTable } from '../count-table';
import type { CaseBase } from './case-base';
import { SYMBOLS } from './cases';

export interface IgTreeData {
  /** [depth] the feature that is tested there. */
  readonly features: readonly number[];
  /** A `CountTable` of nodes and labels. A node is the hash of the symbols that lead to it. */
  readonly counts: Int32Array;
}

const ROOT = 0;

/** Compresses a case base to a tree that tests features in order of weight, until the cases agree. */
export function growIgTree({ features, symbols, labels, labelOf }: CaseBase): IgTreeData {
  const table = new CountTable();
  const width = features.length;

  function branch(node: number, from: number, to: number, column: number): void {
    for (let start = from, end = from; column < width && start < to; start = end) {
      const symbol = symbols[start * width + column];
      const child = combine(node, symbol);
      let mixed = false;
      for (; end < to && symbols[end * width + column] === symbol; end++) {
        table.add(child, labels[labelOf[end]]);
        mixed ||= labelOf[end] !== labelOf[start];
      }
      if (mixed) branch(child, start, end, column + 1);
    }
  }

  branch(ROOT, 0, labelOf.length, 0);
  return { features, counts: table.data };
}

/** IGTree: matches features in order of weight, with no backtracking. */
export class IgTree {
  private readonly features: readonly number[];
  private readonly table: CountTable;

  constructor({ features, counts }: IgTreeData) {
    this.features = features;
    this.table = new CountTable(counts);
  }

  /** For each node below the root that the query reaches: how many cases there have each of these labels. */
  path(query: ArrayLike<number>, labels: readonly number[]): number[][] {
    const path: number[][] = [];
    let node = ROOT;
    let counts = labels.map(() => 1);
    for (const feature of this.features) {
      node = combine(node, query[feature] & (SYMBOLS - 1));
      counts = counts.map((above, at) => above && this.table.get(node, labels[at]));
      if (sum(counts) === 0) break;
      path.push(counts);
    }
    return path;
  }
}
