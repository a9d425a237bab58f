/** 32-bit hashes that name features and place keys. Stored models depend on their exact values. */

/** The hash of the text from `start` on. A negative `start` counts from the end. */
export function hashText(text: string, start = 0): number {
  let hash = 0x811c9dc5;
  for (let index = start < 0 ? Math.max(text.length + start, 0) : start; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return combine(hash, 0);
}

/** The hash of an ordered pair. It has 30 bits, so that the engine keeps it as a small integer. */
export function combine(first: number, second: number): number {
  let hash =
    (Math.imul(first, 0x9e3779b1) + Math.imul(second ^ (second >>> 15), 0x85ebca6b) + 0x7f4a7c15) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

/** The hash of a set: order and repeats do not change it. */
export function hashSet(members: readonly number[]): number {
  let hash = 0;
  for (let index = 0; index < members.length; index++) {
    if (members.indexOf(members[index]) === index) hash = (hash + combine(1, members[index])) & 0x3fffffff;
  }
  return hash;
}
