import type { Random } from '../random';
import { backward, type TrainableNetwork } from './backward';
import { Batch, type Position } from './batch';
import { forward, type Dropout, type Trace } from './forward';
import { TrainableMatrix, TrainableTable, TrainableVector, type Grid, type StepSize } from './trainable';
import { Runtime } from './runtime';
import { inputWidthOf, mapParameters, type Affine, type Parameters, type Shape } from './parameters';

export interface LabelledPosition extends Position {
  /** [option] whether it is right. At least one is, if there are any. */
  readonly right: readonly boolean[];
}

export type PlainParameters = Parameters<Grid, Grid, Float32Array>;

const EMBEDDING_SPREAD = 0.05;

export function randomGrid(rows: number, width: number, random: Random, spread = EMBEDDING_SPREAD): Grid {
  return { values: new Float32Array(rows * width).map(() => spread * (2 * random() - 1)), width };
}

export function initialParameters(shape: Shape, random: Random): PlainParameters {
  const { width } = shape;
  const matrix = (inner: number, columns: number): Grid =>
    randomGrid(inner, columns, random, 1 / Math.sqrt(inner));
  const affine = (layer: number, columns: number): Affine<Grid, Float32Array> => ({
    weights: matrix(inputWidthOf(shape, layer), columns),
    bias: new Float32Array(columns),
  });
  return {
    inputs: randomGrid(shape.inputRows, shape.inputWidth, random),
    layers: Array.from({ length: shape.layers }, (_, layer) =>
      [0, 1].map(() => ({
        ...affine(layer, 4 * width),
        // The forget gates start open.
        bias: new Float32Array(4 * width).fill(1, width, 2 * width),
        recurrent: matrix(width, 4 * width),
      })),
    ),
    query: affine(shape.layers, shape.optionWidth),
    options: randomGrid(shape.optionRows, shape.optionWidth, random),
  };
}

/** Replaces the scores of one position with their gradients, and gives minus the log of the right options' probability. */
function softmaxLoss(scores: Float32Array, first: number, right: readonly boolean[]): number {
  let [top, topRight] = [-Infinity, -Infinity];
  for (let option = 0; option < right.length; option++) {
    top = Math.max(top, scores[first + option]);
    if (right[option]) topRight = Math.max(topRight, scores[first + option]);
  }
  let [total, totalRight] = [0, 0];
  for (let option = 0; option < right.length; option++) {
    total += Math.exp(scores[first + option] - top);
    if (right[option]) totalRight += Math.exp(scores[first + option] - topRight);
  }
  for (let option = 0; option < right.length; option++) {
    const score = scores[first + option];
    // The floor keeps denormal numbers, which are slow, out of the gradients.
    const probability = Math.exp(Math.max(score - top, -25)) / total;
    scores[first + option] = probability - (right[option] ? Math.exp(score - topRight) / totalRight : 0);
  }
  return top + Math.log(total) - topRight - Math.log(totalRight);
}

/** Minimises the cross-entropy of the right options with Adam, a batch at a time. */
export class NetworkTrainer {
  readonly network: TrainableNetwork;
  private readonly dense: TrainableVector[] = [];

  constructor(shape: Shape, start: PlainParameters) {
    const runtime = new Runtime();
    const listed = <Dense extends TrainableVector>(one: Dense): Dense => {
      this.dense.push(one);
      return one;
    };
    const parameters = mapParameters(start, {
      table: (grid) => new TrainableTable(runtime, grid),
      matrix: (grid) => listed(new TrainableMatrix(runtime, grid)),
      vector: (values) => listed(new TrainableVector(runtime, values)),
    });
    this.network = { runtime, shape, parameters };
  }

  parameters(): PlainParameters {
    return mapParameters(this.network.parameters, {
      table: (table) => ({ values: table.values(), width: table.width }),
      matrix: (matrix) => ({ values: matrix.values(), width: matrix.columns }),
      vector: (vector) => vector.values(),
    });
  }

  /** Adds up the gradients of the sequences, takes a step if given its size, and gives their loss before it. */
  learn(
    unsorted: readonly (readonly LabelledPosition[])[],
    dropped: { readonly share: number; readonly seed: number },
    size?: StepSize,
  ): number {
    const { network } = this;
    const { runtime } = network;
    const sequences = unsorted.toSorted((a, b) => b.length - a.length);
    const batch = new Batch(sequences);
    const dropout: Dropout = (values, length, site) => {
      const kept = runtime.allocate(length);
      runtime.call.dropOut(kept, values, length, dropped.share, dropped.seed + site * 2 ** 24);
      return kept;
    };
    return runtime.scoped(() => {
      const trace = forward(network, batch, dropout);
      const scores = runtime.floats(trace.scores, batch.owners.length);
      let loss = 0;
      for (const [index, sequence] of sequences.entries()) {
        sequence.forEach(({ right }, position) => {
          if (right.length > 0) loss += softmaxLoss(scores, batch.firstOption(index, position), right);
        });
      }
      backward(network, batch, trace, dropout);
      if (size) this.step(batch, trace, size);
      return loss;
    });
  }

  private step(batch: Batch, trace: Trace, size: StepSize): void {
    const { inputs, options } = this.network.parameters;
    for (const one of this.dense) one.step(size);
    inputs.step(trace.inputEntries, batch.inputs.length / 3, size);
    options.step(trace.optionEntries, batch.options.length / 3, size);
  }
}
