// A bag is a weighted sum of rows of a table. `entries` lists them, each in three numbers: the row of the table,
// the bag, and the weight. In training a row of the table is followed by its gradients and Adam's moments.

import { adam } from './vectors';

const ENTRY_BYTES: i32 = 12;

function addScaled(into: i32, from: i32, width: i32, scale: f32): void {
  const factor = f32x4.splat(scale);
  for (let at: i32 = 0; at < 4 * width; at += 16)
    v128.store(into + at, f32x4.add(v128.load(into + at), f32x4.mul(v128.load(from + at), factor)));
}

export function sumBags(bags: i32, table: i32, width: i32, entries: i32, count: i32): void {
  for (let entry = entries; entry < entries + count * ENTRY_BYTES; entry += ENTRY_BYTES)
    addScaled(
      bags + 4 * width * load<i32>(entry, 4),
      table + 16 * width * load<i32>(entry),
      width,
      load<f32>(entry, 8),
    );
}

function addEight(into: i32, wide: v128, factor: v128): void {
  const low = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(wide));
  const high = f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(wide));
  v128.store(into, f32x4.add(v128.load(into), f32x4.mul(low, factor)));
  v128.store(into, f32x4.add(v128.load(into, 16), f32x4.mul(high, factor)), 16);
}

/**
 * The same from a table of four-bit numbers, with a scale for each row. The low halves of a row's bytes are the
 * first half of its numbers.
 */
export function sumPackedBags(
  bags: i32,
  table: i32,
  scales: i32,
  width: i32,
  entries: i32,
  count: i32,
): void {
  const half = width >> 1;
  for (let entry = entries; entry < entries + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const row = load<i32>(entry);
    const bag = bags + 4 * width * load<i32>(entry, 4);
    const factor = f32x4.splat(load<f32>(entry, 8) * load<f32>(scales + 4 * row));
    for (let at = 0; at < half; at += 8) {
      const bytes = v128.load8x8_s(table + row * half + at);
      addEight(bag + 4 * at, i16x8.shr_s(i16x8.shl(bytes, 12), 12), factor);
      addEight(bag + 4 * (half + at), i16x8.shr_s(bytes, 4), factor);
    }
  }
}

export function addBagGradients(bags: i32, table: i32, width: i32, entries: i32, count: i32): void {
  for (let entry = entries; entry < entries + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const gradients = table + 16 * width * load<i32>(entry) + 4 * width;
    addScaled(gradients, bags + 4 * width * load<i32>(entry, 4), width, load<f32>(entry, 8));
  }
}

/** Takes a step for each row that the entries name. `stamps` has the number of each row's latest step. */
export function stepRows(
  table: i32,
  width: i32,
  entries: i32,
  count: i32,
  stamps: i32,
  step: i32,
  rate: f32,
  kept: f32,
): void {
  for (let entry = entries; entry < entries + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const row = load<i32>(entry);
    if (load<i32>(stamps + 4 * row) === step) continue;
    store<i32>(stamps + 4 * row, step);
    adam(table + 16 * width * row, width, rate, kept);
  }
}

/** scores[option] = queries[owners[option]] · options[option] */
export function scoreOptions(
  scores: i32,
  queries: i32,
  options: i32,
  owners: i32,
  count: i32,
  width: i32,
): void {
  for (let option: i32 = 0; option < count; option++) {
    const query = queries + 4 * width * load<i32>(owners + 4 * option);
    const own = options + 4 * width * option;
    let sum = f32x4.splat(0);
    for (let at: i32 = 0; at < 4 * width; at += 16)
      sum = f32x4.add(sum, f32x4.mul(v128.load(query + at), v128.load(own + at)));
    const low = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
    store<f32>(scores + 4 * option, low + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3));
  }
}

/** Adds to the gradients of the queries, and leaves those of the options in their place. */
export function scoresBackward(
  gradients: i32,
  queries: i32,
  queryGradients: i32,
  options: i32,
  owners: i32,
  count: i32,
  width: i32,
): void {
  for (let option: i32 = 0; option < count; option++) {
    const owner = 4 * width * load<i32>(owners + 4 * option);
    const own = options + 4 * width * option;
    const gradient = load<f32>(gradients + 4 * option);
    addScaled(queryGradients + owner, own, width, gradient);
    for (let at: i32 = 0; at < 4 * width; at += 16)
      v128.store(own + at, f32x4.mul(v128.load(queries + owner + at), f32x4.splat(gradient)));
  }
}
