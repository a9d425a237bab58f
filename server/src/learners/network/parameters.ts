import type { Address } from './runtime';

/** How large a network is. Every width is a multiple of 32. */
export interface Shape {
  /** The rows and the width of the table of inputs, and how many bags of them a position has. */
  readonly inputRows: number;
  readonly inputWidth: number;
  readonly bags: number;
  /** The units in each direction of each layer. */
  readonly width: number;
  readonly layers: number;
  readonly optionRows: number;
  readonly optionWidth: number;
}

/** A matrix of weights. */
export interface Matrix {
  /** into[rows][columns] += inputs[rows][inner] × this */
  addProduct(into: Address, inputs: Address, rows: number): void;
}

/** A table of embeddings. */
export interface Table {
  /** See server/kernels/bags.ts. */
  addBags(into: Address, entries: Address, count: number): void;
}

/** `bias` is one row. */
export interface Affine<M, V> {
  readonly weights: M;
  readonly bias: V;
}

export interface Direction<M, V> extends Affine<M, V> {
  readonly recurrent: M;
}

/** All that a network learns, in any form: being trained, stored, or ready to run. */
export interface Parameters<T, M, V> {
  readonly inputs: T;
  /** [layer] forwards, and then backwards. */
  readonly layers: readonly (readonly Direction<M, V>[])[];
  readonly query: Affine<M, V>;
  readonly options: T;
}

export function mapParameters<T, M, V, T2, M2, V2>(
  { inputs, layers, query, options }: Parameters<T, M, V>,
  to: { table(table: T): T2; matrix(matrix: M): M2; vector(vector: V): V2 },
): Parameters<T2, M2, V2> {
  const affine = ({ weights, bias }: Affine<M, V>): Affine<M2, V2> => ({
    weights: to.matrix(weights),
    bias: to.vector(bias),
  });
  return {
    inputs: to.table(inputs),
    layers: layers.map((layer) =>
      layer.map((one) => ({ ...affine(one), recurrent: to.matrix(one.recurrent) })),
    ),
    query: affine(query),
    options: to.table(options),
  };
}

export function inputWidthOf(shape: Shape, layer: number): number {
  return layer === 0 ? shape.bags * shape.inputWidth : 2 * shape.width;
}
