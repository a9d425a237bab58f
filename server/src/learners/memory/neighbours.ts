import { addTo } from '../../base/collections';

/** Larger than any distance, yet still a small integer in V8. */
const FAR = 2 ** 30 - 1;

/** The cases at the `k` nearest distances met so far. */
export class Neighbours {
  /** A case any farther is of no use. */
  limit = FAR;
  /** Distinct, nearest first. */
  private readonly nearest: number[] = [];
  /** [case] its distance. Cases that have since fallen beyond the limit stay listed. */
  private readonly distances: number[] = [];
  private readonly labels: number[] = [];

  constructor(private readonly k: number) {}

  add(distance: number, label: number): void {
    const { nearest } = this;
    this.distances.push(distance);
    this.labels.push(label);
    if (nearest.includes(distance)) return;
    let at = Math.min(nearest.length, this.k - 1);
    for (; at > 0 && nearest[at - 1] > distance; at--) nearest[at] = nearest[at - 1];
    nearest[at] = distance;
    if (nearest.length === this.k) this.limit = nearest[this.k - 1];
  }

  /** Dudani's inverse-linear weights: the nearest cases have one vote each, and the farthest none. */
  votes(): Map<number, number> {
    const farthest = this.nearest[this.nearest.length - 1];
    const span = farthest - this.nearest[0];
    const votes = new Map<number, number>();
    for (let index = 0; index < this.distances.length; index++) {
      const distance = this.distances[index];
      if (distance <= farthest) addTo(votes, this.labels[index], span > 0 ? (farthest - distance) / span : 1);
    }
    return votes;
  }
}
