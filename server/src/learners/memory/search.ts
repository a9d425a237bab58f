import type { CaseBase } from './case-base';
import { Neighbours } from './neighbours';

export interface SearchSettings {
  /** How many of the nearest distances vote. All the cases at one distance count as one neighbour. */
  readonly k: number;
  /** The search stops after comparing about this many cases. With `Infinity` it is exact. */
  readonly effort: number;
}

/** Cases that share the columns before `column`, and differ from the query in that one. */
interface Branch {
  readonly from: number;
  readonly to: number;
  readonly column: number;
  /** Up to and including `column`. */
  readonly distance: number;
}

/** A branch of at most this many cases is quicker to scan than to split. */
const LEAF = 16;

/** Nearest neighbours by weighted overlap: a search of the trie that always resumes at the nearest branch. */
export class NeighbourSearch {
  private readonly query: Uint16Array;
  private readonly width: number;
  private found = new Neighbours(0);
  /** Farthest first. */
  private pending: Branch[] = [];
  private compared = 0;

  constructor(
    private readonly base: CaseBase,
    private readonly settings: SearchSettings,
  ) {
    this.width = base.features.length;
    this.query = new Uint16Array(this.width);
  }

  /** The distance-weighted votes for each label. */
  votes(features: ArrayLike<number>): Map<number, number> {
    const { base, settings } = this;
    for (let column = 0; column < this.width; column++) this.query[column] = features[base.features[column]];
    this.found = new Neighbours(settings.k);
    this.pending = [];
    this.compared = 0;
    this.descend(0, base.labelOf.length, 0, 0);
    for (let branch; this.compared < settings.effort && (branch = this.pending.pop());) {
      const { from, to, column, distance } = branch;
      if (distance > this.found.limit) break;
      if (to - from <= LEAF) {
        this.compare(from, to, column + 1, distance);
        continue;
      }
      const end = this.firstAbove(from, to, column, base.symbols[from * this.width + column]);
      this.postpone(end, to, column, distance);
      this.descend(from, end, column + 1, distance);
    }
    return this.found.votes();
  }

  /** Follows the query's own symbols as far as any case has them. */
  private descend(from: number, to: number, column: number, distance: number): void {
    for (; to - from > LEAF && column < this.width; column++) {
      const start = this.firstAbove(from, to, column, this.query[column] - 1);
      const end = this.firstAbove(start, to, column, this.query[column]);
      this.postpone(from, start, column, distance + this.base.weights[column]);
      this.postpone(end, to, column, distance + this.base.weights[column]);
      from = start;
      to = end;
    }
    this.compare(from, to, column, distance);
  }

  private firstAbove(from: number, to: number, column: number, symbol: number): number {
    const { symbols } = this.base;
    if (from === to || symbols[from * this.width + column] > symbol) return from;
    if (symbols[(to - 1) * this.width + column] <= symbol) return to;
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (symbols[middle * this.width + column] > symbol) to = middle;
      else from = middle + 1;
    }
    return from;
  }

  private postpone(from: number, to: number, column: number, distance: number): void {
    if (from === to || distance > this.found.limit) return;
    const { pending } = this;
    let at = pending.length;
    for (; at > 0 && pending[at - 1].distance < distance; at--) pending[at] = pending[at - 1];
    pending[at] = { from, to, column, distance };
  }

  private compare(from: number, to: number, firstColumn: number, before: number): void {
    const { query, width, found } = this;
    const { symbols, weights, labels, labelOf } = this.base;
    this.compared += to - from;
    for (let index = from; index < to; index++) {
      const { limit } = found;
      let distance = before;
      for (let column = firstColumn, row = index * width; column < width && distance <= limit; column++) {
        // A mask of all ones on a mismatch: a branch here could not be predicted.
        distance += weights[column] & (-(symbols[row + column] ^ query[column]) >> 31);
      }
      if (distance <= limit) found.add(distance, labels[labelOf[index]]);
    }
  }
}
