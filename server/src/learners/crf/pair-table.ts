type Row = Float32Array | Int32Array;

/** Caches a non-zero function of two small whole numbers. */
export class PairTable {
  private readonly rows: (Row | undefined)[] = [];

  constructor(
    private readonly Row: new (length: number) => Row,
    private readonly compute: (first: number, second: number) => number,
  ) {}

  get(first: number, second: number): number {
    const row = first < this.rows.length ? this.rows[first] : undefined;
    const known = row !== undefined && second < row.length ? row[second] : 0;
    return known !== 0 ? known : this.add(first, second);
  }

  /** Writes the number of `first` with each of `seconds[from..to)` to `into`, from `at` on. */
  copyRow(
    first: number,
    seconds: Int32Array,
    from: number,
    to: number,
    into: Float64Array,
    at: number,
  ): void {
    const row = first < this.rows.length ? this.rows[first] : undefined;
    for (let index = from; index < to; index++) {
      const second = seconds[index];
      const known = row !== undefined && second < row.length ? row[second] : 0;
      into[at++] = known !== 0 ? known : this.get(first, second);
    }
  }

  private add(first: number, second: number): number {
    while (this.rows.length <= first) this.rows.push(undefined);
    let row = this.rows[first] ?? new this.Row(0);
    if (second >= row.length) {
      const longer = new this.Row(Math.ceil(1.25 * second) + 16);
      longer.set(row);
      this.rows[first] = row = longer;
    }
    row[second] = this.compute(first, second);
    return row[second];
  }
}
