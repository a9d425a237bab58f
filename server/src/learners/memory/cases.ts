/** A feature's value is a symbol of 16 bits. Larger numbers, such as hashes, lose their high bits. */
export const SYMBOLS = 1 << 16;

/** A growing list of labelled examples. */
export class Cases {
  readonly labels: number[] = [];
  /** [case × width + feature], with room to spare. */
  symbols = new Uint16Array(0);

  constructor(readonly width: number) {}

  get size(): number {
    return this.labels.length;
  }

  add(features: ArrayLike<number>, label: number): void {
    const start = this.size * this.width;
    if (start + this.width > this.symbols.length) {
      const longer = new Uint16Array(2 * (start + this.width));
      longer.set(this.symbols);
      this.symbols = longer;
    }
    this.symbols.set(features, start);
    this.labels.push(label);
  }

  addAll({ symbols, labels, width }: Cases): void {
    for (const [index, label] of labels.entries())
      this.add(symbols.subarray(index * width, (index + 1) * width), label);
  }
}
