// Matrix products. The right-hand matrix is packed in panels of eight columns, each of which fits the nearest cache.
// A step is one float of the inner dimension, or for whole numbers a pair of 16-bit ones: four bytes either way.

const PANEL_BYTES: i32 = 32;

function times<T>(left: v128, right: v128): v128 {
  return isFloat<T>() ? f32x4.mul(left, right) : i32x4.dot_i16x8_s(left, right);
}

function plus<T>(left: v128, right: v128): v128 {
  return isFloat<T>() ? f32x4.add(left, right) : i32x4.add(left, right);
}

function accumulate<T>(into: i32, sum: v128, scales: i32): void {
  const value = isFloat<T>() ? sum : f32x4.mul(f32x4.convert_i32x4_s(sum), v128.load(scales));
  v128.store(into, f32x4.add(v128.load(into), value));
}

/** Four rows by one panel. */
function tile<T>(into: i32, intoRow: i32, left: i32, leftRow: i32, panel: i32, scales: i32): void {
  const zero = i32x4.splat(0);
  let a0 = zero,
    a1 = zero,
    b0 = zero,
    b1 = zero,
    c0 = zero,
    c1 = zero,
    d0 = zero,
    d1 = zero;
  const end = left + leftRow;
  let third = end + leftRow;
  do {
    const low = v128.load(panel);
    const high = v128.load(panel, 16);
    let value = v128.load32_splat(left);
    a0 = plus<T>(a0, times<T>(value, low));
    a1 = plus<T>(a1, times<T>(value, high));
    value = v128.load32_splat(left + leftRow);
    b0 = plus<T>(b0, times<T>(value, low));
    b1 = plus<T>(b1, times<T>(value, high));
    value = v128.load32_splat(third);
    c0 = plus<T>(c0, times<T>(value, low));
    c1 = plus<T>(c1, times<T>(value, high));
    value = v128.load32_splat(third + leftRow);
    d0 = plus<T>(d0, times<T>(value, low));
    d1 = plus<T>(d1, times<T>(value, high));
    panel += PANEL_BYTES;
    third += 4;
    left += 4;
  } while (left < end);
  accumulatePair<T>(into, a0, a1, scales);
  accumulatePair<T>(into + intoRow, b0, b1, scales);
  accumulatePair<T>(into + 2 * intoRow, c0, c1, scales);
  accumulatePair<T>(into + 3 * intoRow, d0, d1, scales);
}

function accumulatePair<T>(into: i32, low: v128, high: v128, scales: i32): void {
  accumulate<T>(into, low, scales);
  accumulate<T>(into + 16, high, scales + 16);
}

/** One row by four panels. */
function strip<T>(into: i32, left: i32, leftRow: i32, panel: i32, scales: i32): void {
  const zero = i32x4.splat(0);
  let a0 = zero,
    a1 = zero,
    b0 = zero,
    b1 = zero,
    c0 = zero,
    c1 = zero,
    d0 = zero,
    d1 = zero;
  const gap = 8 * leftRow;
  const end = left + leftRow;
  let third = panel + 2 * gap;
  do {
    const value = v128.load32_splat(left);
    a0 = plus<T>(a0, times<T>(value, v128.load(panel)));
    a1 = plus<T>(a1, times<T>(value, v128.load(panel, 16)));
    b0 = plus<T>(b0, times<T>(value, v128.load(panel + gap)));
    b1 = plus<T>(b1, times<T>(value, v128.load(panel + gap, 16)));
    c0 = plus<T>(c0, times<T>(value, v128.load(third)));
    c1 = plus<T>(c1, times<T>(value, v128.load(third, 16)));
    d0 = plus<T>(d0, times<T>(value, v128.load(third + gap)));
    d1 = plus<T>(d1, times<T>(value, v128.load(third + gap, 16)));
    panel += PANEL_BYTES;
    third += PANEL_BYTES;
    left += 4;
  } while (left < end);
  accumulatePair<T>(into, a0, a1, scales);
  accumulatePair<T>(into + 32, b0, b1, scales + 32);
  accumulatePair<T>(into + 64, c0, c1, scales + 64);
  accumulatePair<T>(into + 96, d0, d1, scales + 96);
}

function addProductOf<T>(
  into: i32,
  left: i32,
  packed: i32,
  rows: i32,
  steps: i32,
  columns: i32,
  scales: i32,
): void {
  const leftRow = 4 * steps;
  const intoRow = 4 * columns;
  const tiled = rows & ~3;
  for (let at: i32 = 0; at < intoRow; at += 4 * PANEL_BYTES) {
    for (let own = at; own < at + 4 * PANEL_BYTES; own += PANEL_BYTES) {
      for (let row: i32 = 0; row < tiled; row += 4)
        tile<T>(
          into + row * intoRow + own,
          intoRow,
          left + row * leftRow,
          leftRow,
          packed + own * steps,
          scales + own,
        );
    }
    for (let row = tiled; row < rows; row++)
      strip<T>(into + row * intoRow + at, left + row * leftRow, leftRow, packed + at * steps, scales + at);
  }
}

/** into[rows][columns] += left[rows][inner] × packed[inner][columns] */
export function addProduct(into: i32, left: i32, packed: i32, rows: i32, inner: i32, columns: i32): void {
  addProductOf<f32>(into, left, packed, rows, inner, columns, 0);
}

/** The same for 16-bit whole numbers. Each column of the product is multiplied by its own scale. */
export function addWholeProduct(
  into: i32,
  left: i32,
  packed: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  scales: i32,
): void {
  addProductOf<i16>(into, left, packed, rows, inner / 2, columns, scales);
}

export function pack(into: i32, matrix: i32, inner: i32, columns: i32): void {
  for (let step: i32 = 0; step < inner; step++) {
    for (let at: i32 = 0; at < 4 * columns; at += PANEL_BYTES) {
      const from = matrix + 4 * step * columns + at;
      const to = into + at * inner + step * PANEL_BYTES;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  }
}

/** Packs bytes that lie column by column, for `addWholeProduct`. */
export function packBytes(into: i32, byColumn: i32, inner: i32, columns: i32): void {
  for (let column: i32 = 0; column < columns; column++) {
    const to = into + 2 * (column & ~7) * inner + 4 * (column & 7);
    for (let step: i32 = 0; step < inner; step++)
      store<i16>(to + (step / 2) * PANEL_BYTES + 2 * (step & 1), load<i8>(byColumn + column * inner + step));
  }
}

export function transpose(into: i32, matrix: i32, rows: i32, columns: i32): void {
  // Sixteen columns at a time are one line of the cache.
  for (let first: i32 = 0; first < columns; first += 16) {
    for (let row: i32 = 0; row < rows; row++) {
      for (let column = first; column < first + 16; column++)
        store<f32>(into + 4 * (column * rows + row), load<f32>(matrix + 4 * (row * columns + column)));
    }
  }
}
