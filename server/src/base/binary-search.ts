/** The first index below `length` that passes a test which fails up to some point and passes from there on. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The `count` items around an offset, of items that are in the order of the text. */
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
