import type { Address, Machine } from './machine';
import type { Matrix, Table } from './parameters';

/** Weights as they are while they learn: floats, each with its gradient and Adam's two moments. */

/** Plain numbers, row by row. */
export interface Grid {
  readonly values: Float32Array;
  readonly width: number;
}

export interface StepSize {
  readonly rate: number;
  /** The share of each weight that decay leaves. */
  readonly kept: number;
}

export class LearningVector {
  readonly address: Address;
  readonly gradients: Address;
  readonly length: number;

  constructor(
    protected readonly machine: Machine,
    values: Float32Array,
  ) {
    this.length = values.length;
    this.address = machine.zeros(4 * values.length);
    this.gradients = this.address + 4 * values.length;
    machine.floats(this.address, values.length).set(values);
  }

  values(): Float32Array {
    return this.machine.floats(this.address, this.length).slice();
  }

  step({ rate, kept }: StepSize): void {
    this.machine.run.adam(this.address, this.length, rate, kept);
  }
}

export class LearningMatrix extends LearningVector implements Matrix {
  readonly inner: number;
  readonly columns: number;
  private readonly packed: Address;
  private readonly packedTranspose: Address;

  constructor(machine: Machine, { values, width }: Grid) {
    super(machine, values);
    this.inner = values.length / width;
    this.columns = width;
    this.packed = machine.room(values.length);
    this.packedTranspose = machine.room(values.length);
    this.repack();
  }

  addProduct(into: Address, inputs: Address, rows: number): void {
    this.machine.run.addProduct(into, inputs, this.packed, rows, this.inner, this.columns);
  }

  /** Adds the gradients of the inputs, given those of the product. */
  passBack(into: Address, gradients: Address, rows: number): void {
    this.machine.run.addProduct(into, gradients, this.packedTranspose, rows, this.columns, this.inner);
  }

  /** Adds its own gradients, given its inputs transposed and the product's gradients packed. */
  learn(transposedInputs: Address, packedGradients: Address, rows: number): void {
    this.machine.run.addProduct(
      this.gradients,
      transposedInputs,
      packedGradients,
      this.inner,
      rows,
      this.columns,
    );
  }

  override step(size: StepSize): void {
    super.step(size);
    this.repack();
  }

  /** Must follow any change of the weights. */
  repack(): void {
    const { machine, inner, columns } = this;
    machine.run.pack(this.packed, this.address, inner, columns);
    machine.briefly(() => {
      const transposed = machine.room(this.length);
      machine.run.transpose(transposed, this.address, inner, columns);
      machine.run.pack(this.packedTranspose, transposed, columns, inner);
    });
  }
}

/** A row takes a step only when a batch has used it. */
export class LearningTable implements Table {
  readonly width: number;
  readonly rows: number;
  private readonly address: Address;
  private readonly stamps: Address;
  private steps = 0;

  constructor(
    private readonly machine: Machine,
    { values, width }: Grid,
  ) {
    this.width = width;
    this.rows = values.length / width;
    this.address = machine.zeros(4 * values.length);
    this.stamps = machine.zeros(this.rows);
    for (let row = 0; row < this.rows; row++)
      this.row(row).set(values.subarray(row * width, (row + 1) * width));
  }

  /** Its weights, and then its gradients. */
  row(row: number): Float32Array {
    return this.machine.floats(this.address + 16 * this.width * row, 2 * this.width);
  }

  values(): Float32Array {
    const values = new Float32Array(this.rows * this.width);
    for (let row = 0; row < this.rows; row++)
      values.set(this.row(row).subarray(0, this.width), row * this.width);
    return values;
  }

  addBags(into: Address, entries: Address, count: number): void {
    this.machine.run.sumBags(into, this.address, this.width, entries, count);
  }

  learn(bagGradients: Address, entries: Address, count: number): void {
    this.machine.run.addBagGradients(bagGradients, this.address, this.width, entries, count);
  }

  step(entries: Address, count: number, { rate, kept }: StepSize): void {
    this.machine.run.stepRows(
      this.address,
      this.width,
      entries,
      count,
      this.stamps,
      ++this.steps,
      rate,
      kept,
    );
  }
}
