/** Rows of a table, each with a weight: [2n] is a row, and [2n + 1] the bits of its weight as a float. */
export type Bag = Int32Array;

/** One position of a sequence. */
export interface Position {
  /** The sums of these bags are concatenated to make the network's input. */
  readonly inputs: readonly Bag[];
  /** What to choose from. A position with none only informs the others. */
  readonly options: readonly Bag[];
}

export function bagOf(rows: readonly number[], weights: readonly number[]): Bag {
  const bag = new Int32Array(2 * rows.length);
  const floats = new Float32Array(bag.buffer);
  for (let index = 0; index < rows.length; index++) {
    bag[2 * index] = rows[index];
    floats[2 * index + 1] = weights[index];
  }
  return bag;
}

/** The row, the bag and the weight of each member of these bags, as the kernels take them. */
function entriesOf(bags: readonly Bag[]): Int32Array {
  let length = 0;
  for (const bag of bags) length += 1.5 * bag.length;
  const entries = new Int32Array(length);
  for (let index = 0, at = 0; index < bags.length; index++) {
    const bag = bags[index];
    for (let own = 0; own < bag.length; own += 2) {
      entries[at++] = bag[own];
      entries[at++] = index;
      entries[at++] = bag[own + 1];
    }
  }
  return entries;
}

/** Sequences that are run together. A row is one position of one of them: all the first positions, then all the second. */
export class Batch {
  /** [position] its first row. One more entry closes the last. */
  readonly starts: number[] = [0];
  readonly inputs: Int32Array;
  readonly options: Int32Array;
  /** [option] its row. */
  readonly owners: Int32Array;
  /** [row] its first option. */
  private readonly firstOptions: number[] = [];

  /** The sequences must come longest first, so that those still running are always the first rows. */
  constructor(sequences: readonly (readonly Position[])[]) {
    const inputs: Bag[] = [];
    const options: Bag[] = [];
    const owners: number[] = [];
    for (let position = 0; position < sequences[0].length; position++) {
      for (const sequence of sequences) {
        if (position >= sequence.length) break;
        const row = this.firstOptions.push(options.length) - 1;
        for (const bag of sequence[position].inputs) inputs.push(bag);
        for (const bag of sequence[position].options) {
          options.push(bag);
          owners.push(row);
        }
      }
      this.starts.push(this.firstOptions.length);
    }
    this.inputs = entriesOf(inputs);
    this.options = entriesOf(options);
    this.owners = new Int32Array(owners);
  }

  get rows(): number {
    return this.firstOptions.length;
  }

  firstOption(sequence: number, position: number): number {
    return this.firstOptions[this.starts[position] + sequence];
  }
}
