import type { Batch } from './batch';
import { forward, type Network } from './forward';
import type { Grid } from './trainable';
import { Runtime } from './runtime';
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
/** The fixed-point value of 1 in a matrix's input, which can thus reach 16. */
const INPUT_UNIT = 2048;

function transposed({ values, width }: Grid): Grid {
  const height = values.length / width;
  return {
    values: values.map((_, at) => values[(at % height) * width + Math.floor(at / height)]),
    width: height,
  };
}

function quantised({ values, width }: Grid, levels: number): Lines {
  const bytes = new Int8Array(values.length);
  const scales = new Float32Array(values.length / width).map((_, line) => {
    const own = values.subarray(line * width, (line + 1) * width);
    const scale = own.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-9) / levels;
    own.forEach((value, at) => (bytes[line * width + at] = Math.round(value / scale)));
    return scale;
  });
  return { bytes, scales };
}

function dequantised({ bytes, scales }: Lines): Grid {
  const width = bytes.length / scales.length;
  return { values: Float32Array.from(bytes, (byte, at) => byte * scales[Math.floor(at / width)]), width };
}

/** Packs two 4-bit numbers in each byte: the low one from the first half of its line, the high one from the second. */
function packNibbles({ bytes, scales }: Lines): Lines {
  const half = bytes.length / scales.length / 2;
  const packed = new Int8Array(bytes.length / 2).map((_, at) => {
    const first = at + half * Math.floor(at / half);
    return (bytes[first] & 15) | (bytes[first + half] << 4);
  });
  return { bytes: packed, scales };
}

function unpackNibbles({ bytes, scales }: Lines): Lines {
  const half = bytes.length / scales.length;
  const whole = new Int8Array(2 * bytes.length).map((_, at) => {
    const byte = bytes[half * Math.floor(at / half / 2) + (at % half)];
    return at % (2 * half) < half ? (byte << 28) >> 28 : byte >> 4;
  });
  return { bytes: whole, scales };
}

export function store(parameters: PlainParameters): StoredParameters {
  return mapParameters(parameters, {
    table: (grid) => packNibbles(quantised(grid, TABLE_LEVELS)),
    matrix: (grid) => quantised(transposed(grid), MATRIX_LEVELS),
    vector: (values) => values,
  });
}

/** Converts stored weights back to floats, for further training. */
export function restore(stored: StoredParameters): PlainParameters {
  return mapParameters(stored, {
    table: (lines) => dequantised(unpackNibbles(lines)),
    matrix: (lines) => transposed(dequantised(lines)),
    vector: (values) => values,
  });
}

function tableIn(runtime: Runtime, { bytes, scales }: Lines): Table {
  const [table, ownScales] = [runtime.copyOf(bytes), runtime.copyOf(scales)];
  const width = (2 * bytes.length) / scales.length;
  return {
    addBags: (into, entries, count) =>
      runtime.call.sumPackedBags(into, table, ownScales, width, entries, count),
  };
}

function matrixIn(runtime: Runtime, { bytes, scales }: Lines): Matrix {
  const [columns, inner] = [scales.length, bytes.length / scales.length];
  const ownScales = runtime.copyOf(scales.map((scale) => scale / INPUT_UNIT));
  const packed = runtime.allocate(bytes.length / 2);
  runtime.scoped(() => runtime.call.packBytes(packed, runtime.copyOf(bytes), inner, columns));
  return {
    addProduct(into, inputs, rows) {
      const whole = runtime.allocate((rows * inner) / 2);
      runtime.call.toWhole(whole, inputs, rows * inner, INPUT_UNIT);
      runtime.call.addWholeProduct(into, whole, packed, rows, inner, columns, ownScales);
    },
  };
}

export class StoredNetwork {
  private readonly network: Network;

  constructor(shape: Shape, stored: StoredParameters) {
    const runtime = new Runtime();
    const parameters = mapParameters(stored, {
      table: (lines) => tableIn(runtime, lines),
      matrix: (lines) => matrixIn(runtime, lines),
      vector: (values) => ({ address: runtime.copyOf(values) }),
    });
    this.network = { runtime, shape, parameters };
  }

  /** [option] its score. The array is valid until the next call. */
  scores(batch: Batch): Float32Array {
    const { runtime } = this.network;
    return runtime.scoped(() => runtime.floats(forward(this.network, batch).scores, batch.owners.length));
  }
}
