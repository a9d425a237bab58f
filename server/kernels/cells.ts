// LSTM cells, for several sentences at one position. A row of `gates` has the input, forget and output gates and then
// the new content. Only the first `linked` sentences have a cell before this one.

/** A Padé approximant, within 0.0001 everywhere. */
function tanh(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, f32x4.splat(-4.97)), f32x4.splat(4.97));
  const square = f32x4.mul(x, x);
  let above = f32x4.add(square, f32x4.splat(378));
  above = f32x4.add(f32x4.mul(above, square), f32x4.splat(17325));
  above = f32x4.add(f32x4.mul(above, square), f32x4.splat(135135));
  let below = f32x4.add(f32x4.mul(square, f32x4.splat(28)), f32x4.splat(3150));
  below = f32x4.add(f32x4.mul(below, square), f32x4.splat(62370));
  below = f32x4.add(f32x4.mul(below, square), f32x4.splat(135135));
  return f32x4.div(f32x4.mul(x, above), below);
}

function sigmoid(value: v128): v128 {
  const half = f32x4.splat(0.5);
  return f32x4.add(f32x4.mul(tanh(f32x4.mul(value, half)), half), half);
}

function sigmoidSlope(value: v128): v128 {
  return f32x4.mul(value, f32x4.sub(f32x4.splat(1), value));
}

function tanhSlope(value: v128): v128 {
  return f32x4.sub(f32x4.splat(1), f32x4.mul(value, value));
}

/** Fills in `cells` and `outputs`, and leaves the gates' activations in place of their sums. */
export function cellsForward(
  gates: i32,
  before: i32,
  cells: i32,
  outputs: i32,
  rows: i32,
  linked: i32,
  width: i32,
): void {
  const gap = 4 * width;
  for (let row: i32 = 0; row < rows; row++) {
    for (let at = row * gap; at < (row + 1) * gap; at += 16) {
      const own = gates + at + 3 * row * gap;
      const input = sigmoid(v128.load(own));
      const forget = sigmoid(v128.load(own + gap));
      const output = sigmoid(v128.load(own + 2 * gap));
      const content = tanh(v128.load(own + 3 * gap));
      let cell = f32x4.mul(input, content);
      if (row < linked) cell = f32x4.add(cell, f32x4.mul(forget, v128.load(before + at)));
      v128.store(own, input);
      v128.store(own + gap, forget);
      v128.store(own + 2 * gap, output);
      v128.store(own + 3 * gap, content);
      v128.store(cells + at, cell);
      v128.store(outputs + at, f32x4.mul(output, tanh(cell)));
    }
  }
}

/** Leaves the gradients of the gates' sums in place of their activations, and sets those of the cells before. */
export function cellsBackward(
  gates: i32,
  before: i32,
  cells: i32,
  outputGradients: i32,
  cellGradients: i32,
  beforeGradients: i32,
  rows: i32,
  linked: i32,
  width: i32,
): void {
  const gap = 4 * width;
  for (let row: i32 = 0; row < rows; row++) {
    for (let at = row * gap; at < (row + 1) * gap; at += 16) {
      const own = gates + at + 3 * row * gap;
      const input = v128.load(own);
      const forget = v128.load(own + gap);
      const output = v128.load(own + 2 * gap);
      const content = v128.load(own + 3 * gap);
      const squashed = tanh(v128.load(cells + at));
      const ofOutput = v128.load(outputGradients + at);
      const ofCell = f32x4.add(
        v128.load(cellGradients + at),
        f32x4.mul(f32x4.mul(ofOutput, output), tanhSlope(squashed)),
      );
      const earlier = row < linked ? v128.load(before + at) : f32x4.splat(0);
      if (row < linked) v128.store(beforeGradients + at, f32x4.mul(ofCell, forget));
      v128.store(own, f32x4.mul(f32x4.mul(ofCell, content), sigmoidSlope(input)));
      v128.store(own + gap, f32x4.mul(f32x4.mul(ofCell, earlier), sigmoidSlope(forget)));
      v128.store(own + 2 * gap, f32x4.mul(f32x4.mul(ofOutput, squashed), sigmoidSlope(output)));
      v128.store(own + 3 * gap, f32x4.mul(f32x4.mul(ofCell, input), tanhSlope(content)));
    }
  }
}
