import { hashText } from './hash';

/** Read-only look-up by string. A Map is one. */
export interface Table<Value> {
  get(key: string): Value | undefined;
}

/** A table as a model file holds it. Entries are parsed only when they are looked up. */
export interface Packed {
  /** A line of JSON for each key and its value. They are sorted, to deflate well, and ASCII, to decode fast. */
  readonly entries: Uint8Array;
  /** [slot] the offset of an entry. The slots are a hash table with linear probing. */
  readonly slots: Int32Array;
  /** [slot] a byte of its key's hash, which spares most visits to the entries, or 0 for a free slot. */
  readonly marks: Uint8Array;
}

const markOf = (hash: number): number => 1 + ((hash >> 20) % 255);

const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function packTable(table: ReadonlyMap<string, unknown>): Packed {
  const slots = new Int32Array(Math.ceil(1.5 * table.size) + 1);
  const marks = new Uint8Array(slots.length);
  let offset = 0;
  const lines = [...table.keys()].sort().map((key) => {
    let slot = hashText(key) % slots.length;
    while (marks[slot] !== 0) slot = (slot + 1) % slots.length;
    [slots[slot], marks[slot]] = [offset, markOf(hashText(key))];
    const line = `${JSON.stringify([key, table.get(key)]).replace(/[\x80-\uffff]/g, escaped)}\n`;
    offset += line.length;
    return line;
  });
  return { entries: Buffer.from(lines.join('')), slots, marks };
}

const LINE_FEED = 10;

function bytesOf({ entries }: Packed): Buffer {
  return Buffer.from(entries.buffer, entries.byteOffset, entries.length);
}

export class PackedTable<Value> implements Table<Value> {
  private readonly entries: Buffer;
  private readonly slots: Int32Array;
  private readonly marks: Uint8Array;

  constructor(packed: Packed) {
    this.entries = bytesOf(packed);
    this.slots = packed.slots;
    this.marks = packed.marks;
  }

  get(key: string): Value | undefined {
    const { entries, slots, marks } = this;
    const hash = hashText(key);
    for (let slot = hash % slots.length; marks[slot] !== 0; slot = (slot + 1) % slots.length) {
      if (marks[slot] !== markOf(hash)) continue;
      let end = slots[slot];
      while (end < entries.length && entries[end] !== LINE_FEED) end++;
      const entry = JSON.parse(entries.toString('latin1', slots[slot], end)) as [string, Value];
      if (entry[0] === key) return entry[1];
    }
    return undefined;
  }
}

/** All the keys, or at most so many, evenly spread. */
export function keysOf(packed: Packed, most = Infinity): string[] {
  const lines = bytesOf(packed).toString('latin1').split('\n').slice(0, -1);
  const step = Math.max(Math.ceil(lines.length / most), 1);
  return lines.filter((_, index) => index % step === 0).map((line) => (JSON.parse(line) as [string])[0]);
}
