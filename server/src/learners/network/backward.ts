import type { Batch } from './batch';
import { timeStepsOf, type Dropout, type Network, type LstmPass, type Trace } from './forward';
import type { TrainableMatrix, TrainableTable, TrainableVector } from './trainable';
import type { Address, Runtime } from './runtime';
import { inputWidthOf, type Affine, type Direction } from './parameters';

export type TrainableNetwork = Network<TrainableTable, TrainableMatrix, TrainableVector>;

/** The transposed input of a product, and where its gradients go. */
interface Source {
  readonly transposed: Address;
  readonly gradients: Address;
}

function transposed(runtime: Runtime, values: Address, rows: number, width: number): Address {
  const result = runtime.allocate(rows * width);
  runtime.call.transpose(result, values, rows, width);
  return result;
}

/** Backpropagates through an affine layer. It returns the packed gradients, which the recurrent weights need too. */
function throughAffine(
  runtime: Runtime,
  { weights, bias }: Affine<TrainableMatrix, TrainableVector>,
  source: Source,
  gradients: Address,
  rows: number,
): Address {
  const packed = runtime.allocate(rows * weights.columns);
  runtime.call.pack(packed, gradients, rows, weights.columns);
  weights.learn(source.transposed, packed, rows);
  weights.passBack(source.gradients, gradients, rows);
  runtime.call.addRows(bias.gradients, 0, gradients, weights.columns, rows, weights.columns);
  return packed;
}

/** `above` are the gradients of the layer's outputs, for both directions. */
function throughLstm(
  { runtime, shape: { width } }: TrainableNetwork,
  own: Direction<TrainableMatrix, TrainableVector>,
  { gates, cells, outputs }: LstmPass,
  { source, above, batch, direction }: { source: Source; above: Address; batch: Batch; direction: number },
): void {
  const bytes = 4 * width;
  const [ofOutputs, ofCells, earlierOutputs] = [0, 0, 0].map(() => runtime.zeros(batch.rows * width));
  runtime.call.addRows(ofOutputs, width, above + direction * bytes, 2 * width, batch.rows, width);
  for (const { first, rows, before, linked } of timeStepsOf(batch, direction).reverse()) {
    const [here, there] = [first * bytes, before * bytes];
    const ownGates = gates + 4 * here;
    runtime.call.cellsBackward(
      ownGates,
      cells + there,
      cells + here,
      ofOutputs + here,
      ofCells + here,
      ofCells + there,
      rows,
      linked,
      width,
    );
    own.recurrent.passBack(ofOutputs + there, ownGates, linked);
    runtime.call.copy(earlierOutputs + here, outputs + there, linked * width);
  }
  const packed = throughAffine(runtime, own, source, gates, batch.rows);
  own.recurrent.learn(transposed(runtime, earlierOutputs, batch.rows, width), packed, batch.rows);
}

/** Adds to every parameter's gradients, given those of the scores in their place. It overwrites the trace. */
export function backward(network: TrainableNetwork, batch: Batch, trace: Trace, dropout: Dropout): void {
  const { runtime, shape, parameters } = network;
  const { rows } = batch;
  const ofQueries = runtime.zeros(rows * shape.optionWidth);
  const { scores, queries, options, owners } = trace;
  const count = batch.owners.length;
  runtime.call.scoresBackward(scores, queries, ofQueries, options, owners, count, shape.optionWidth);
  parameters.options.learn(options, trace.optionEntries, batch.options.length / 3);

  /** The gradients of what went into a layer, before its dropout. */
  const through = (layer: number, pass: (source: Source) => void): Address => {
    const width = inputWidthOf(shape, layer);
    const gradients = runtime.zeros(rows * width);
    runtime.scoped(() =>
      pass({ transposed: transposed(runtime, trace.inputs[layer], rows, width), gradients }),
    );
    return dropout(gradients, rows * width, layer);
  };
  let above = through(shape.layers, (source) =>
    throughAffine(runtime, parameters.query, source, ofQueries, rows),
  );
  for (let layer = shape.layers - 1; layer >= 0; layer--) {
    const below = through(layer, (source) => {
      for (const [direction, own] of parameters.layers[layer].entries())
        runtime.scoped(() =>
          throughLstm(network, own, trace.passes[layer][direction], { source, above, batch, direction }),
        );
    });
    if (layer > 0) runtime.call.addRows(below, 0, above, 0, 1, rows * 2 * shape.width);
    above = below;
  }
  parameters.inputs.learn(above, trace.inputEntries, batch.inputs.length / 3);
}
