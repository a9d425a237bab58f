import type { Batch } from './batch';
import type { Address, Machine } from './machine';
import {
  inputWidthOf,
  type Affine,
  type Direction,
  type Matrix,
  type Parameters,
  type Shape,
  type Table,
} from './parameters';

/** A stack of bidirectional LSTM layers over sums of embeddings. An option's score is its own sum times a query. */

interface Vector {
  readonly address: Address;
}

export interface Network<T = Table, M = Matrix, V = Vector> {
  readonly machine: Machine;
  readonly shape: Shape;
  readonly parameters: Parameters<T, M, V>;
}

/** Gives the values with some dropped, at a new address. `site` is the layer that they go into. */
export type Dropout = (values: Address, length: number, site: number) => Address;

/** What one direction of a layer leaves behind. */
export interface Sweep {
  readonly gates: Address;
  readonly cells: Address;
  readonly outputs: Address;
}

/** All that a run computes. Training goes back through it. */
export interface Trace {
  readonly inputEntries: Address;
  readonly optionEntries: Address;
  readonly owners: Address;
  /** [layer] its input after dropout. The last is the query's. */
  readonly inputs: readonly Address[];
  readonly sweeps: readonly (readonly Sweep[])[];
  readonly queries: Address;
  readonly options: Address;
  readonly scores: Address;
}

/** The rows of one position, and of the position that the direction comes from. */
export interface Stride {
  readonly first: number;
  readonly rows: number;
  readonly before: number;
  /** How many of its sequences have such a position. */
  readonly linked: number;
}

/** In the order in which the direction takes them. */
export function stridesOf({ starts }: Batch, direction: number): Stride[] {
  const length = starts.length - 1;
  const rowsAt = (position: number): number =>
    position >= 0 && position < length ? starts[position + 1] - starts[position] : 0;
  const strides: Stride[] = [];
  for (let step = 0; step < length; step++) {
    const position = direction === 0 ? step : length - 1 - step;
    const from = direction === 0 ? position - 1 : position + 1;
    const rows = rowsAt(position);
    strides.push({
      first: starts[position],
      rows,
      before: starts[Math.max(from, 0)],
      linked: Math.min(rows, rowsAt(from)),
    });
  }
  return strides;
}

function apply(
  machine: Machine,
  { weights, bias }: Affine<Matrix, Vector>,
  inputs: Address,
  rows: number,
  width: number,
): Address {
  const results = machine.zeros(rows * width);
  machine.run.addRows(results, width, bias.address, 0, rows, width);
  weights.addProduct(results, inputs, rows);
  return results;
}

function sweep(
  { machine, shape }: Network,
  own: Direction<Matrix, Vector>,
  inputs: Address,
  batch: Batch,
  direction: number,
): Sweep {
  const { width } = shape;
  const gates = apply(machine, own, inputs, batch.rows, 4 * width);
  const cells = machine.room(batch.rows * width);
  const outputs = machine.room(batch.rows * width);
  const bytes = 4 * width;
  for (const { first, rows, before, linked } of stridesOf(batch, direction)) {
    const ownGates = gates + 4 * first * bytes;
    if (linked > 0) own.recurrent.addProduct(ownGates, outputs + before * bytes, linked);
    machine.run.cellsForward(
      ownGates,
      cells + before * bytes,
      cells + first * bytes,
      outputs + first * bytes,
      rows,
      linked,
      width,
    );
  }
  return { gates, cells, outputs };
}

/** It takes room from the machine, so call it within `briefly`. */
export function forward(network: Network, batch: Batch, dropout: Dropout = (values) => values): Trace {
  const { machine, shape, parameters } = network;
  const { rows } = batch;
  const { width, optionWidth } = shape;
  const inputEntries = machine.copyOf(batch.inputs);
  let values = machine.zeros(rows * inputWidthOf(shape, 0));
  parameters.inputs.addBags(values, inputEntries, batch.inputs.length / 3);

  const inputs: Address[] = [];
  const sweeps = parameters.layers.map((directions, layer) => {
    inputs.push(dropout(values, rows * inputWidthOf(shape, layer), layer));
    const both = directions.map((own, direction) => sweep(network, own, inputs[layer], batch, direction));
    const outputs = machine.zeros(rows * 2 * width);
    // A later layer only adds to what the one before has found.
    if (layer > 0) machine.run.copy(outputs, values, rows * 2 * width);
    for (const [direction, one] of both.entries())
      machine.run.addRows(outputs + 4 * direction * width, 2 * width, one.outputs, width, rows, width);
    values = outputs;
    return both;
  });
  inputs.push(dropout(values, rows * 2 * width, shape.layers));
  const queries = apply(machine, parameters.query, inputs[shape.layers], rows, optionWidth);

  const count = batch.owners.length;
  const [optionEntries, owners] = [machine.copyOf(batch.options), machine.copyOf(batch.owners)];
  const [options, scores] = [machine.zeros(count * optionWidth), machine.room(count)];
  parameters.options.addBags(options, optionEntries, batch.options.length / 3);
  machine.run.scoreOptions(scores, queries, options, owners, count, optionWidth);
  return { inputEntries, optionEntries, owners, inputs, sweeps, queries, options, scores };
}
