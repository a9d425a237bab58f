/** into[rows][intoWidth] += from[rows][fromWidth], in `width` columns. A width of 0 means the same row each time. */
export function addRows(into: i32, intoWidth: i32, from: i32, fromWidth: i32, rows: i32, width: i32): void {
  for (let row: i32 = 0; row < rows; row++) {
    for (let at: i32 = 0; at < 4 * width; at += 16)
      v128.store(into + at, f32x4.add(v128.load(into + at), v128.load(from + at)));
    into += 4 * intoWidth;
    from += 4 * fromWidth;
  }
}

export function copy(into: i32, from: i32, length: i32): void {
  memory.copy(into, from, 4 * length);
}

/** Rounds each float times `scale` to 16 bits. What is too large stays at the limit. */
export function toWhole(into: i32, from: i32, length: i32, scale: f32): void {
  const factor = f32x4.splat(scale);
  for (let at: i32 = 0; at < 4 * length; at += 32) {
    const low = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(from + at), factor)));
    const high = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(from + at, 16), factor)));
    v128.store(into + at / 2, i16x8.narrow_i32x4_s(low, high));
  }
}

/** Zeroes a share of the values, and scales the rest up to make good. The same seed picks the same places. */
export function dropOut(into: i32, from: i32, length: i32, share: f32, seed: i32): void {
  const least = i32x4.splat(i32(share * 16777216));
  const factor = f32x4.splat(1 / (1 - share));
  let counter = i32x4.add(i32x4.splat(seed), i32x4(0, 1, 2, 3));
  for (let at: i32 = 0; at < 4 * length; at += 16) {
    let hash = i32x4.mul(counter, i32x4.splat(0x2c1b3c6d));
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x297a2d39));
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x2c1b3c6d));
    const kept = i32x4.ge_s(i32x4.shr_u(hash, 8), least);
    v128.store(into + at, v128.and(f32x4.mul(v128.load(from + at), factor), kept));
    counter = i32x4.add(counter, i32x4.splat(4));
  }
}

const FIRST_DECAY: f32 = 0.9;
const SECOND_DECAY: f32 = 0.99;
/** Also keeps the moments from sinking to denormal numbers, which are slow. */
const TINY: f32 = 1e-12;

/**
 * One step of Adam with decoupled weight decay, which clears the gradients. After `length` weights come as many
 * gradients, first moments and second moments.
 */
export function adam(weights: i32, length: i32, rate: f32, kept: f32): void {
  const gap = 4 * length;
  for (let at = weights; at < weights + gap; at += 16) {
    const gradient = f32x4.add(v128.load(at + gap), f32x4.splat(TINY));
    const first = f32x4.add(
      f32x4.mul(v128.load(at + 2 * gap), f32x4.splat(FIRST_DECAY)),
      f32x4.mul(gradient, f32x4.splat(1 - FIRST_DECAY)),
    );
    const second = f32x4.add(
      f32x4.mul(v128.load(at + 3 * gap), f32x4.splat(SECOND_DECAY)),
      f32x4.mul(f32x4.mul(gradient, gradient), f32x4.splat(1 - SECOND_DECAY)),
    );
    // Gradients are sums over tokens, so one far below this is noise, and must not make a whole step.
    const step = f32x4.div(first, f32x4.add(f32x4.sqrt(second), f32x4.splat(1e-3)));
    v128.store(
      at,
      f32x4.sub(f32x4.mul(v128.load(at), f32x4.splat(kept)), f32x4.mul(step, f32x4.splat(rate))),
    );
    v128.store(at + gap, f32x4.splat(0));
    v128.store(at + 2 * gap, first);
    v128.store(at + 3 * gap, second);
  }
}
