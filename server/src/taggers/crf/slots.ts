import { combine } from '../../base/hash';

/** Collects one group of features. Its width is the number that its first use adds, and must not vary. */
export class Slots {
  readonly values: number[] = [];
  private added = 0;
  private width = -1;

  add(feature: number): void {
    this.values[this.added++] = feature;
  }

  /** Ends a use. The next one overwrites the result. */
  finish(): number[] {
    const { added } = this;
    this.added = 0;
    if (this.width < 0) this.width = added;
    if (added !== this.width) throw new Error(`A group of ${this.width} crf features was given ${added}.`);
    return this.values;
  }
}

/** The features of a token, which are crossed with the parts of each candidate's tag. */
export class TokenSlots {
  /** Crossed with whole tags too. For most features that costs much time and gains little. */
  readonly fine = new Slots();
  readonly coarse = new Slots();
  /** Where each starts among all the slots of a token. */
  fineStart = 0;
  coarseStart = 0;

  finish(): this {
    hashWithSlots(this.fine.finish(), this.fineStart);
    hashWithSlots(this.coarse.finish(), this.coarseStart);
    return this;
  }
}

/** Keeps apart two features that have the same value. */
function hashWithSlots(features: number[], start: number): void {
  for (let at = 0; at < features.length; at++) features[at] = combine(start + at, features[at]);
}
