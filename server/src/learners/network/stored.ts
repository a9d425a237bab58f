import type { Batch } from './batch';
import { forward, type Network } from './forward';
import type { Grid } from './learning';
import { Machine } from './machine';
import { mapParameters, type Matrix, type Parameters, type Shape, type Table } from './parameters';
import type { PlainParameters } from './trainer';

/** A network as a model keeps and runs it: a byte or half a byte for each weight, multiplied in whole numbers. */

/** Each line is a row of a table or a column of a matrix, and has its own scale. */
interface Lines {
  readonly bytes: Int8Array;
  readonly scales: Float32Array;
}

export type StoredParameters = Parameters<Lines, Lines, Float32Array>;

/** Embeddings are most of the file, and dropout has made them robust enough for four bits. */
const TABLE_LEVELS = 7;
const MATRIX_LEVELS = 127;
/** What 1 becomes in a matrix's input, which can thus reach 16. */
const INPUT_UNIT = 2048;

function transposed({ values, width }: Grid): Grid {
  const height = values.length / width;
  return {
    values: values.map((_, at) => values[(at % height) * width + Math.floor(at / height)]),
    width: height,
  };
}

function rounded({ values, width }: Grid, levels: number): Lines {
  const bytes = new Int8Array(values.length);
  const scales = new Float32Array(values.length / width).map((_, line) => {
    const own = values.subarray(line * width, (line + 1) * width);
    const scale = own.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-9) / levels;
    own.forEach((value, at) => (bytes[line * width + at] = Math.round(value / scale)));
    return scale;
  });
  return { bytes, scales };
}

function restored({ bytes, scales }: Lines): Grid {
  const width = bytes.length / scales.length;
  return { values: Float32Array.from(bytes, (byte, at) => byte * scales[Math.floor(at / width)]), width };
}

/** Each byte of the result has a number from the first half of its line, and above it one from the second. */
function halved({ bytes, scales }: Lines): Lines {
  const half = bytes.length / scales.length / 2;
  const packed = new Int8Array(bytes.length / 2).map((_, at) => {
    const first = at + half * Math.floor(at / half);
    return (bytes[first] & 15) | (bytes[first + half] << 4);
  });
  return { bytes: packed, scales };
}

function doubled({ bytes, scales }: Lines): Lines {
  const half = bytes.length / scales.length;
  const whole = new Int8Array(2 * bytes.length).map((_, at) => {
    const byte = bytes[half * Math.floor(at / half / 2) + (at % half)];
    return at % (2 * half) < half ? (byte << 28) >> 28 : byte >> 4;
  });
  return { bytes: whole, scales };
}

export function store(parameters: PlainParameters): StoredParameters {
  return mapParameters(parameters, {
    table: (grid) => halved(rounded(grid, TABLE_LEVELS)),
    matrix: (grid) => rounded(transposed(grid), MATRIX_LEVELS),
    vector: (values) => values,
  });
}

/** For further training. */
export function restore(stored: StoredParameters): PlainParameters {
  return mapParameters(stored, {
    table: (lines) => restored(doubled(lines)),
    matrix: (lines) => transposed(restored(lines)),
    vector: (values) => values,
  });
}

function tableIn(machine: Machine, { bytes, scales }: Lines): Table {
  const [table, ownScales, width] = [
    machine.copyOf(bytes),
    machine.copyOf(scales),
    (2 * bytes.length) / scales.length,
  ];
  return {
    addBags: (into, entries, count) =>
      machine.run.sumPackedBags(into, table, ownScales, width, entries, count),
  };
}

function matrixIn(machine: Machine, { bytes, scales }: Lines): Matrix {
  const [columns, inner] = [scales.length, bytes.length / scales.length];
  const ownScales = machine.copyOf(scales.map((scale) => scale / INPUT_UNIT));
  const packed = machine.room(bytes.length / 2);
  machine.briefly(() => machine.run.packBytes(packed, machine.copyOf(bytes), inner, columns));
  return {
    addProduct(into, inputs, rows) {
      const whole = machine.room((rows * inner) / 2);
      machine.run.toWhole(whole, inputs, rows * inner, INPUT_UNIT);
      machine.run.addWholeProduct(into, whole, packed, rows, inner, columns, ownScales);
    },
  };
}

export class StoredNetwork {
  private readonly network: Network;

  constructor(shape: Shape, stored: StoredParameters) {
    const machine = new Machine();
    const parameters = mapParameters(stored, {
      table: (lines) => tableIn(machine, lines),
      matrix: (lines) => matrixIn(machine, lines),
      vector: (values) => ({ address: machine.copyOf(values) }),
    });
    this.network = { machine, shape, parameters };
  }

  /** [option] They hold until the next run. */
  scores(batch: Batch): Float32Array {
    const { machine } = this.network;
    return machine.briefly(() => machine.floats(forward(this.network, batch).scores, batch.owners.length));
  }
}
