/** Indices of examples. */
export type Subset = Int32Array;

/** Labelled rows of symbols, indexed by the tests `feature = symbol` that they pass. */
export class Examples {
  readonly all: Subset;
  /** [test] */
  readonly featureOf: number[] = [];
  /** [test] */
  readonly symbolOf: number[] = [];
  /** [example] where its tests start in `passed`; one more at the end. */
  readonly starts: Int32Array;
  readonly passed: Int32Array;
  /** [feature][example] the test that it passes, or -1. */
  readonly columns: readonly Int32Array[];

  /** `rows` are [example][feature] 32-bit symbols, and `labels` are below `classes`. */
  constructor(
    rows: readonly ArrayLike<number>[],
    readonly labels: readonly number[],
    readonly classes: number,
  ) {
    const width = rows.length > 0 ? rows[0].length : 0;
    this.all = Int32Array.from(rows.keys());
    const columns = Array.from({ length: width }, () => new Int32Array(rows.length));
    for (let example = 0; example < rows.length; example++)
      for (let feature = 0; feature < width; feature++) columns[feature][example] = rows[example][feature];
    for (const [feature, column] of columns.entries()) this.replaceWithTests(feature, column);
    this.columns = columns;

    this.starts = new Int32Array(rows.length + 1);
    this.passed = new Int32Array(rows.length * width);
    let end = 0;
    for (let example = 0; example < rows.length; example++) {
      for (const column of columns) if (column[example] >= 0) this.passed[end++] = column[example];
      this.starts[example + 1] = end;
    }
  }

  get tests(): number {
    return this.featureOf.length;
  }

  /** The examples that pass the test and those that fail it, in their original order. */
  split(subset: Subset, test: number): [Subset, Subset] {
    const column = this.columns[this.featureOf[test]];
    const both = new Int32Array(subset.length);
    let [yes, no] = [0, subset.length];
    for (let index = 0; index < subset.length; index++)
      both[column[subset[index]] === test ? yes++ : --no] = subset[index];
    return [both.subarray(0, yes), both.subarray(yes).reverse()];
  }

  /** [class] */
  countLabels(subset: Subset): number[] {
    const counts = new Array<number>(this.classes).fill(0);
    for (let index = 0; index < subset.length; index++) counts[this.labels[subset[index]]]++;
    return counts;
  }

  /** A symbol seen once gets no test. Nor does the commoner of just two, whose test is the other's negation. */
  private replaceWithTests(feature: number, column: Int32Array): void {
    const ids = new Map<number, number>();
    const counts: number[] = [];
    for (let example = 0; example < column.length; example++) {
      let id = ids.get(column[example]);
      if (id === undefined) ids.set(column[example], (id = counts.push(0) - 1));
      counts[id]++;
      column[example] = id;
    }
    if (counts.length <= 2) counts[counts.indexOf(Math.max(...counts))] = 0;
    const tests = [...ids.keys()].map((symbol, id) => {
      if (counts[id] < 2) return -1;
      this.featureOf.push(feature);
      return this.symbolOf.push(symbol) - 1;
    });
    for (let example = 0; example < column.length; example++) column[example] = tests[column[example]];
  }
}
