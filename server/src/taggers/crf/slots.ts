import { combine } from '../../base/hash';

/** The slots of one group of features. There are as many as its first list fills. */
export class Slots {
  count = -1;

  /** `start` is the number of its first slot. */
  constructor(public start = 0) {}

  /** Refuses a list of any other length, which would shift the features of the tokens after it. */
  checked(features: number[]): number[] {
    if (this.count < 0) this.count = features.length;
    if (features.length === this.count) return features;
    throw new Error(`A group of ${this.count} crf features was given ${features.length}.`);
  }

  /** Hashes each feature with the number of its slot, to keep apart those that have the same value. */
  numbered(features: number[]): number[] {
    const { start } = this;
    for (let at = 0; at < features.length; at++) features[at] = combine(start + at, features[at]);
    return this.checked(features);
  }
}
