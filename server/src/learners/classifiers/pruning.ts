import { sum } from '../../base/collections';

/** The normal deviate that is exceeded with this probability, up to 0.5 (Abramowitz and Stegun, 26.2.23). */
function deviate(tail: number): number {
  const t = Math.sqrt(-2 * Math.log(tail));
  return (
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
  );
}

/** The errors that C4.5 expects of a leaf with these class counts: the upper limit at this confidence. */
export function expectedErrors(counts: readonly number[], confidence: number): number {
  const size = sum(counts);
  const errors = size - Math.max(...counts);
  if (errors === 0) return size * (1 - confidence ** (1 / size));
  const z = deviate(confidence);
  const rate = (errors + 0.5) / size;
  const spread = z * Math.sqrt((rate * (1 - rate)) / size + (z / (2 * size)) ** 2);
  return (size * (rate + (z * z) / (2 * size) + spread)) / (1 + (z * z) / size);
}

/** C4.5 prefers a leaf unless it is worse than the subtree by more than a tenth of an error. */
export function prefersLeaf(leafErrors: number, subtreeErrors: number): boolean {
  return leafErrors <= subtreeErrors + 0.1;
}
