import { hashText } from './hash';

/** Read-only look-up by string. A Map is one. */
export interface Table<Value> {
  get(key: string): Value | undefined;
}

/** A table as a model file holds it. It opens without being parsed. */
export interface Packed {
  /** UTF-8, sorted so that it deflates well: each key, a zero, its value as JSON and a line feed. */
  readonly entries: Uint8Array;
  /** A hash table with linear probing: 1 + an entry's offset in the decoded text, or 0. */
  readonly slots: Int32Array;
}

export function packTable(table: ReadonlyMap<string, unknown>): Packed {
  const slots = new Int32Array(Math.ceil(1.5 * table.size) + 1);
  let text = '';
  for (const key of [...table.keys()].sort()) {
    let slot = hashText(key) % slots.length;
    while (slots[slot] !== 0) slot = (slot + 1) % slots.length;
    slots[slot] = text.length + 1;
    text += `${key}\0${JSON.stringify(table.get(key))}\n`;
  }
  return { entries: Buffer.from(text), slots };
}

const markOf = (letter: number): number => 1 + (letter % 255);

export class PackedTable<Value> implements Table<Value> {
  private readonly text: string;
  private readonly slots: Int32Array;
  /** [slot] a byte from its key's first letter, once it was probed. It spares most visits to the text. */
  private readonly marks: Uint8Array;

  constructor({ entries, slots }: Packed) {
    this.text = Buffer.from(entries.buffer, entries.byteOffset, entries.length).toString();
    this.slots = slots;
    this.marks = new Uint8Array(slots.length);
  }

  get(key: string): Value | undefined {
    const { text, slots, marks } = this;
    const mark = markOf(key === '' ? 0 : key.charCodeAt(0));
    for (let slot = hashText(key) % slots.length; slots[slot] !== 0; slot = (slot + 1) % slots.length) {
      if ((marks[slot] ||= markOf(text.charCodeAt(slots[slot] - 1))) !== mark) continue;
      const value = slots[slot] + key.length;
      if (text.charCodeAt(value - 1) === 0 && text.startsWith(key, slots[slot] - 1)) {
        return JSON.parse(text.slice(value, text.indexOf('\n', value))) as Value;
      }
    }
    return undefined;
  }
}

export function keysOf({ entries }: Packed): string[] {
  return Array.from(
    Buffer.from(entries)
      .toString()
      .matchAll(/([^\0]*)\0[^\n]*\n/g),
    (entry) => entry[1],
  );
}
