import type { Batch } from './batch';
import { stridesOf, type Dropout, type Network, type Sweep, type Trace } from './forward';
import type { LearningMatrix, LearningTable, LearningVector } from './learning';
import type { Address, Machine } from './machine';
import { inputWidthOf, type Affine, type Direction } from './parameters';

export type LearningNetwork = Network<LearningTable, LearningMatrix, LearningVector>;

/** The input of a product, and room for its gradients. */
interface Source {
  readonly transposed: Address;
  readonly gradients: Address;
}

function transposed(machine: Machine, values: Address, rows: number, width: number): Address {
  const result = machine.room(rows * width);
  machine.run.transpose(result, values, rows, width);
  return result;
}

/** Gives the gradients packed, which a direction needs again. */
function throughAffine(
  machine: Machine,
  { weights, bias }: Affine<LearningMatrix, LearningVector>,
  source: Source,
  gradients: Address,
  rows: number,
): Address {
  const packed = machine.room(rows * weights.columns);
  machine.run.pack(packed, gradients, rows, weights.columns);
  weights.learn(source.transposed, packed, rows);
  weights.passBack(source.gradients, gradients, rows);
  machine.run.addRows(bias.gradients, 0, gradients, weights.columns, rows, weights.columns);
  return packed;
}

/** `above` are the gradients of the layer's outputs, for both directions. */
function throughSweep(
  { machine, shape: { width } }: LearningNetwork,
  own: Direction<LearningMatrix, LearningVector>,
  { gates, cells, outputs }: Sweep,
  { source, above, batch, direction }: { source: Source; above: Address; batch: Batch; direction: number },
): void {
  const bytes = 4 * width;
  const [ofOutputs, ofCells, earlierOutputs] = [0, 0, 0].map(() => machine.zeros(batch.rows * width));
  machine.run.addRows(ofOutputs, width, above + direction * bytes, 2 * width, batch.rows, width);
  for (const { first, rows, before, linked } of stridesOf(batch, direction).reverse()) {
    const [here, there] = [first * bytes, before * bytes];
    const ownGates = gates + 4 * here;
    machine.run.cellsBackward(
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
    machine.run.copy(earlierOutputs + here, outputs + there, linked * width);
  }
  const packed = throughAffine(machine, own, source, gates, batch.rows);
  own.recurrent.learn(transposed(machine, earlierOutputs, batch.rows, width), packed, batch.rows);
}

/** Adds to every parameter's gradients, given those of the scores in their place. It spoils the trace. */
export function backward(network: LearningNetwork, batch: Batch, trace: Trace, dropout: Dropout): void {
  const { machine, shape, parameters } = network;
  const { rows } = batch;
  const ofQueries = machine.zeros(rows * shape.optionWidth);
  machine.run.scoresBackward(
    trace.scores,
    trace.queries,
    ofQueries,
    trace.options,
    trace.owners,
    batch.owners.length,
    shape.optionWidth,
  );
  parameters.options.learn(trace.options, trace.optionEntries, batch.options.length / 3);

  /** The gradients of what went into a layer, before its dropout. */
  const through = (layer: number, pass: (source: Source) => void): Address => {
    const width = inputWidthOf(shape, layer);
    const gradients = machine.zeros(rows * width);
    machine.briefly(() =>
      pass({ transposed: transposed(machine, trace.inputs[layer], rows, width), gradients }),
    );
    return dropout(gradients, rows * width, layer);
  };
  let above = through(shape.layers, (source) =>
    throughAffine(machine, parameters.query, source, ofQueries, rows),
  );
  for (let layer = shape.layers - 1; layer >= 0; layer--) {
    const below = through(layer, (source) => {
      for (const [direction, own] of parameters.layers[layer].entries())
        machine.briefly(() =>
          throughSweep(network, own, trace.sweeps[layer][direction], { source, above, batch, direction }),
        );
    });
    if (layer > 0) machine.run.addRows(below, 0, above, 0, 1, rows * 2 * shape.width);
    above = below;
  }
  parameters.inputs.learn(above, trace.inputEntries, batch.inputs.length / 3);
}
