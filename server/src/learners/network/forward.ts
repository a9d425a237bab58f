import type { Batch } from './batch';
import type { Address, Runtime } from './runtime';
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
  readonly runtime: Runtime;
  readonly shape: Shape;
  readonly parameters: Parameters<T, M, V>;
}

/** Returns a copy of the values with dropout applied. `site` is the layer that they go into. */
export type Dropout = (values: Address, length: number, site: number) => Address;

/** The activations of one direction of a layer. */
export interface LstmPass {
  readonly gates: Address;
  readonly cells: Address;
  readonly outputs: Address;
}

/** The activations of a forward pass, which backpropagation needs. */
export interface Trace {
  readonly inputEntries: Address;
  readonly optionEntries: Address;
  readonly owners: Address;
  /** [layer] its input after dropout. The last is the query's. */
  readonly inputs: readonly Address[];
  readonly passes: readonly (readonly LstmPass[])[];
  readonly queries: Address;
  readonly options: Address;
  readonly scores: Address;
}

/** The rows of one position, and of the position that the direction comes from. */
export interface TimeStep {
  readonly first: number;
  readonly rows: number;
  readonly before: number;
  /** How many of its sequences have such a position. */
  readonly linked: number;
}

/** The time steps of a batch, in the order in which this direction takes them. */
export function timeStepsOf({ starts }: Batch, direction: number): TimeStep[] {
  const length = starts.length - 1;
  const rowsAt = (position: number): number =>
    position >= 0 && position < length ? starts[position + 1] - starts[position] : 0;
  const steps: TimeStep[] = [];
  for (let step = 0; step < length; step++) {
    const position = direction === 0 ? step : length - 1 - step;
    const from = direction === 0 ? position - 1 : position + 1;
    const rows = rowsAt(position);
    steps.push({
      first: starts[position],
      rows,
      before: starts[Math.max(from, 0)],
      linked: Math.min(rows, rowsAt(from)),
    });
  }
  return steps;
}

function apply(
  runtime: Runtime,
  { weights, bias }: Affine<Matrix, Vector>,
  inputs: Address,
  rows: number,
  width: number,
): Address {
  const results = runtime.zeros(rows * width);
  runtime.call.addRows(results, width, bias.address, 0, rows, width);
  weights.addProduct(results, inputs, rows);
  return results;
}

function runLstm(
  { runtime, shape }: Network,
  own: Direction<Matrix, Vector>,
  inputs: Address,
  batch: Batch,
  direction: number,
): LstmPass {
  const { width } = shape;
  const gates = apply(runtime, own, inputs, batch.rows, 4 * width);
  const cells = runtime.allocate(batch.rows * width);
  const outputs = runtime.allocate(batch.rows * width);
  const bytes = 4 * width;
  for (const { first, rows, before, linked } of timeStepsOf(batch, direction)) {
    const here = first * bytes;
    const there = before * bytes;
    const ownGates = gates + 4 * here;
    if (linked > 0) own.recurrent.addProduct(ownGates, outputs + there, linked);
    runtime.call.cellsForward(ownGates, cells + there, cells + here, outputs + here, rows, linked, width);
  }
  return { gates, cells, outputs };
}

/** Runs the network. It allocates from the runtime, so call it within `scoped`. */
export function forward(network: Network, batch: Batch, dropout: Dropout = (values) => values): Trace {
  const { runtime, shape, parameters } = network;
  const { rows } = batch;
  const { width, optionWidth } = shape;
  const inputEntries = runtime.copyOf(batch.inputs);
  let values = runtime.zeros(rows * inputWidthOf(shape, 0));
  parameters.inputs.addBags(values, inputEntries, batch.inputs.length / 3);

  const inputs: Address[] = [];
  const passes = parameters.layers.map((directions, layer) => {
    inputs.push(dropout(values, rows * inputWidthOf(shape, layer), layer));
    const both = directions.map((own, direction) => runLstm(network, own, inputs[layer], batch, direction));
    const outputs = runtime.zeros(rows * 2 * width);
    // A residual connection.
    if (layer > 0) runtime.call.copy(outputs, values, rows * 2 * width);
    for (const [direction, one] of both.entries())
      runtime.call.addRows(outputs + 4 * direction * width, 2 * width, one.outputs, width, rows, width);
    values = outputs;
    return both;
  });
  inputs.push(dropout(values, rows * 2 * width, shape.layers));
  const queries = apply(runtime, parameters.query, inputs[shape.layers], rows, optionWidth);

  const count = batch.owners.length;
  const [optionEntries, owners] = [runtime.copyOf(batch.options), runtime.copyOf(batch.owners)];
  const [options, scores] = [runtime.zeros(count * optionWidth), runtime.allocate(count)];
  parameters.options.addBags(options, optionEntries, batch.options.length / 3);
  runtime.call.scoreOptions(scores, queries, options, owners, count, optionWidth);
  return { inputEntries, optionEntries, owners, inputs, passes, queries, options, scores };
}
