/** Read-only look-up by string. A Map is one. */
export interface Table<Value> {
  get(key: string): Value | undefined;
}

/** One line for each entry, sorted: the key and the value as JSON, with a tab between. */
export function packTable(table: ReadonlyMap<string, unknown>): Uint8Array {
  const lines = [...table].map(([key, value]) => `${JSON.stringify(key)}\t${JSON.stringify(value)}\n`);
  return Buffer.concat(lines.map((line) => Buffer.from(line)).sort(Buffer.compare));
}

const NEWLINE = 10;

/** Searches the packed bytes in place, so that a large table costs nothing to open. */
export class PackedTable<Value> implements Table<Value> {
  private readonly bytes: Buffer;

  constructor(packed: Uint8Array) {
    this.bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  }

  get(key: string): Value | undefined {
    const { bytes } = this;
    const wanted = Buffer.from(JSON.stringify(key));
    let low = 0;
    let high = bytes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      let line = middle;
      while (line > low && bytes[line - 1] !== NEWLINE) line--;
      let matched = 0;
      while (matched < wanted.length && bytes[line + matched] === wanted[matched]) matched++;
      if (matched < wanted.length && bytes[line + matched] > wanted[matched]) {
        high = line;
        continue;
      }
      let end = middle;
      while (end < high && bytes[end] !== NEWLINE) end++;
      if (matched === wanted.length)
        return JSON.parse(bytes.toString('utf8', line + matched + 1, end)) as Value;
      low = end + 1;
    }
    return undefined;
  }
}
