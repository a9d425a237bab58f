import type { Address, Runtime } from './runtime';
import type { Matrix, Table } from './parameters';

/** Weights in training: floats, each with its gradient and Adam's two moments. */

/** A matrix of floats, row by row. */
export interface Grid {
  readonly values: Float32Array;
  readonly width: number;
}

export interface StepSize {
  readonly rate: number;
  /** The share of each weight that decay leaves. */
  readonly kept: number;
}

export class TrainableVector {
  readonly address: Address;
  readonly gradients: Address;
  readonly length: number;

  constructor(
    protected readonly runtime: Runtime,
    values: Float32Array,
  ) {
    this.length = values.length;
    this.address = runtime.zeros(4 * values.length);
    this.gradients = this.address + 4 * values.length;
    runtime.floats(this.address, values.length).set(values);
  }

  values(): Float32Array {
    return this.runtime.floats(this.address, this.length).slice();
  }

  step({ rate, kept }: StepSize): void {
    this.runtime.call.adam(this.address, this.length, rate, kept);
  }
}

export class TrainableMatrix extends TrainableVector implements Matrix {
  readonly inner: number;
  readonly columns: number;
  private readonly packed: Address;
  private readonly packedTranspose: Address;

  constructor(runtime: Runtime, { values, width }: Grid) {
    super(runtime, values);
    this.inner = values.length / width;
    this.columns = width;
    this.packed = runtime.allocate(values.length);
    this.packedTranspose = runtime.allocate(values.length);
    this.repack();
  }

  addProduct(into: Address, inputs: Address, rows: number): void {
    this.runtime.call.addProduct(into, inputs, this.packed, rows, this.inner, this.columns);
  }

  /** Adds the gradients of the inputs, given those of the product. */
  passBack(into: Address, gradients: Address, rows: number): void {
    this.runtime.call.addProduct(into, gradients, this.packedTranspose, rows, this.columns, this.inner);
  }

  /** Adds its own gradients, given its inputs transposed and the product's gradients packed. */
  learn(transposedInputs: Address, packedGradients: Address, rows: number): void {
    const { runtime, gradients, inner, columns } = this;
    runtime.call.addProduct(gradients, transposedInputs, packedGradients, inner, rows, columns);
  }

  override step(size: StepSize): void {
    super.step(size);
    this.repack();
  }

  /** Must follow any change of the weights. */
  repack(): void {
    const { runtime, inner, columns } = this;
    runtime.call.pack(this.packed, this.address, inner, columns);
    runtime.scoped(() => {
      const transposed = runtime.allocate(this.length);
      runtime.call.transpose(transposed, this.address, inner, columns);
      runtime.call.pack(this.packedTranspose, transposed, columns, inner);
    });
  }
}

/** An embedding table. A row is updated only when a batch has used it. */
export class TrainableTable implements Table {
  readonly width: number;
  readonly rows: number;
  private readonly address: Address;
  private readonly stamps: Address;
  private steps = 0;

  constructor(
    private readonly runtime: Runtime,
    { values, width }: Grid,
  ) {
    this.width = width;
    this.rows = values.length / width;
    this.address = runtime.zeros(4 * values.length);
    this.stamps = runtime.zeros(this.rows);
    for (let row = 0; row < this.rows; row++)
      this.row(row).set(values.subarray(row * width, (row + 1) * width));
  }

  /** A view of one row's weights, and then its gradients. */
  row(row: number): Float32Array {
    return this.runtime.floats(this.address + 16 * this.width * row, 2 * this.width);
  }

  values(): Float32Array {
    const values = new Float32Array(this.rows * this.width);
    for (let row = 0; row < this.rows; row++)
      values.set(this.row(row).subarray(0, this.width), row * this.width);
    return values;
  }

  addBags(into: Address, entries: Address, count: number): void {
    this.runtime.call.sumBags(into, this.address, this.width, entries, count);
  }

  learn(bagGradients: Address, entries: Address, count: number): void {
    this.runtime.call.addBagGradients(bagGradients, this.address, this.width, entries, count);
  }

  step(entries: Address, count: number, { rate, kept }: StepSize): void {
    const { runtime, address, width, stamps } = this;
    runtime.call.stepRows(address, width, entries, count, stamps, ++this.steps, rate, kept);
  }
}
