import { combine } from '../base/hash';

const FIRST_SLOTS = 16;
const MAX_LOAD = 0.7;
/** Set in every key, so that 0 can mean a free slot. */
const TAKEN = 1 << 30;

/**
 * Whole-number counts of pairs of integers, such as a hashed context and a label. A pair is known by its
 * 30-bit hash alone, so in a table of a million pairs one in a thousand shares its count with another.
 */
export class CountTable {
  private taken = 0;

  /** `slots` is the `data` of an earlier table, which this one takes over. */
  constructor(private slots: Int32Array = new Int32Array(2 * FIRST_SLOTS)) {
    for (let at = 0; at < slots.length; at += 2) if (slots[at] !== 0) this.taken++;
  }

  /** An empty table that need not grow until it has this many pairs. */
  static withRoomFor(pairs: number): CountTable {
    const table = new CountTable();
    table.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(Math.max(pairs / MAX_LOAD, FIRST_SLOTS))));
    return table;
  }

  /** The stored form: [slot] a key, then its count. */
  get data(): Int32Array {
    return this.slots;
  }

  /** How many different pairs were added. */
  get size(): number {
    return this.taken;
  }

  get(context: number, label = 0): number {
    return this.slots[this.placeOf(combine(context, label) | TAKEN) + 1];
  }

  add(context: number, label = 0, amount = 1): void {
    const key = combine(context, label) | TAKEN;
    const at = this.placeOf(key);
    this.slots[at + 1] += amount;
    if (this.slots[at] !== 0) return;
    this.slots[at] = key;
    if (++this.taken > (MAX_LOAD * this.slots.length) / 2) this.grow();
  }

  /** Where the key is, or would go. */
  private placeOf(key: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (key << 1) & mask;
    while (slots[at] !== key && slots[at] !== 0) at = (at + 2) & mask;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      const to = this.placeOf(old[from]);
      this.slots[to] = old[from];
      this.slots[to + 1] = old[from + 1];
    }
  }
}
