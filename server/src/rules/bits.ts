/** A set of classes and values, one bit for each. */
export type Bits = number[];

function countBits(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}

/** How many symbols of the mask both sets have. */
export function countShared(a: Bits, b: Bits, mask: Bits): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) count += countBits(a[word] & b[word] & mask[word]);
  return count;
}

export function overlap(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return true;
  return false;
}

export function isSubset(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & ~b[word]) !== 0) return false;
  return true;
}

export function addBits(target: Bits, added: Bits): Bits {
  for (let word = 0; word < target.length; word++) target[word] |= added[word];
  return target;
}

export function intersect(target: Bits, a: Bits, b: Bits): Bits {
  for (let word = 0; word < target.length; word++) target[word] = a[word] & b[word];
  return target;
}

export function clear(target: Bits): Bits {
  for (let word = 0; word < target.length; word++) target[word] = 0;
  return target;
}
