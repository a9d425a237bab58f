/**
 * A cache with string keys that starts afresh when it is full. A Map would visit every key in a bucket to compare
 * it; this compares hashes that lie side by side. The caller gives the hash, since it often has other uses.
 */
export class TextCache<Value> {
  /** Open addressing. For each slot: a hash, and where its entry ends in `entries`, or 0. */
  private readonly slots: Int32Array;
  /** Each key, and then its value. */
  private entries: (string | Value)[] = [];

  constructor(private readonly limit: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(2 * limit)));
  }

  get isFull(): boolean {
    return this.entries.length >= 2 * this.limit;
  }

  get(key: string, hash: number): Value | undefined {
    const { slots, entries } = this;
    for (let at = this.slotAt(2 * hash); slots[at + 1] !== 0; at = this.slotAt(at + 2)) {
      if (slots[at] === hash && entries[slots[at + 1] - 2] === key)
        return entries[slots[at + 1] - 1] as Value;
    }
    return undefined;
  }

  /** The key must not be in the cache yet. */
  add(key: string, hash: number, value: Value): void {
    const { slots } = this;
    if (this.isFull) {
      this.entries = [];
      slots.fill(0);
    }
    let at = this.slotAt(2 * hash);
    while (slots[at + 1] !== 0) at = this.slotAt(at + 2);
    slots[at] = hash;
    slots[at + 1] = this.entries.push(key, value);
  }

  private slotAt(index: number): number {
    return index & (this.slots.length - 1);
  }
}
