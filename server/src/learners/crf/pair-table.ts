/** Remembers a non-zero number for each pair of small whole numbers that it is asked about. */
export class PairTable {
  private readonly rows: (Float64Array | undefined)[] = [];

  constructor(private readonly compute: (first: number, second: number) => number) {}

  get(first: number, second: number): number {
    const row = this.rows[first];
    const known = row !== undefined && second < row.length ? row[second] : 0;
    return known !== 0 ? known : this.add(first, second);
  }

  private add(first: number, second: number): number {
    while (this.rows.length <= first) this.rows.push(undefined);
    let row = this.rows[first] ?? new Float64Array(0);
    if (second >= row.length) {
      const longer = new Float64Array(Math.ceil(1.25 * second) + 16);
      longer.set(row);
      this.rows[first] = row = longer;
    }
    return (row[second] = this.compute(first, second));
  }
}
