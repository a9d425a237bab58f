/** The first index that passes the test, or else `length`. All indices after one that passes must pass too. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index where `value` is, or would go, among ascending numbers. Hot loops use it, so it takes no callback. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number, from = 0, to = sorted.length): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** The index of the last of these ascending integers that is not past the offset, or else 0. */
export function indexOfStart(starts: ArrayLike<number>, offset: number): number {
  return Math.max(0, firstAtLeast(starts, offset + 1) - 1);
}

/** The `count` items nearest to an offset. The items must be in the order of the text. */
export function around<T>(
  items: readonly T[],
  startOf: (item: T) => number,
  offset: number,
  count: number,
): T[] {
  const middle = firstIndex(items.length, (index) => startOf(items[index]) >= offset);
  const from = Math.max(0, Math.min(middle - (count >> 1), items.length - count));
  return items.slice(from, from + count);
}
