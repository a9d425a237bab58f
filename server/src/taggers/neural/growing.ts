import { firstAtLeast } from '../../base/binary-search';
import type { Grid } from '../../learners/network/trainable';
import type { PlainParameters } from '../../learners/network/trainer';
import type { Vocabulary } from './encoder';

export function joinVocabularies(first: Vocabulary, second: Vocabulary): Vocabulary {
  const joined = (table: keyof Vocabulary): Int32Array =>
    Int32Array.from(new Set([...first[table], ...second[table]])).sort();
  return { inputs: joined('inputs'), options: joined('options') };
}

function moved({ values, width }: Grid, from: Int32Array, to: Int32Array): Grid {
  const rows = new Float32Array(to.length * width);
  for (const [row, feature] of from.entries())
    rows.set(values.subarray(row * width, (row + 1) * width), firstAtLeast(to, feature) * width);
  return { values: rows, width };
}

/** A network for a larger vocabulary. The new rows are zeros, so it answers as before until it learns. */
export function withVocabulary(network: PlainParameters, from: Vocabulary, to: Vocabulary): PlainParameters {
  if (from === to) return network;
  return {
    ...network,
    inputs: moved(network.inputs, from.inputs, to.inputs),
    options: moved(network.options, from.options, to.options),
  };
}
