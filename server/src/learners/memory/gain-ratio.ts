import { getOrAdd } from '../../base/collections';
import { SYMBOLS, type Cases } from './cases';

function entropy(counts: Iterable<number>, total: number): number {
  let bits = 0;
  for (const count of counts) if (count > 0) bits -= (count / total) * Math.log2(count / total);
  return bits;
}

/** [feature] what it tells about the label, divided by its own entropy. A constant feature gets 0. */
export function gainRatios({ symbols, labels, width, size }: Cases): number[] {
  const byLabel = new Map<number, number[]>();
  for (const [index, label] of labels.entries()) {
    getOrAdd(byLabel, label, () => []).push(index);
  }
  const counts = new Int32Array(SYMBOLS);
  /** How often each symbol of the feature occurs among these cases. */
  const spread = (feature: number, members: readonly number[]): number[] => {
    const seen: number[] = [];
    for (const member of members) {
      const symbol = symbols[member * width + feature];
      if (counts[symbol]++ === 0) seen.push(symbol);
    }
    const result = seen.map((symbol) => counts[symbol]);
    for (const symbol of seen) counts[symbol] = 0;
    return result;
  };
  const all = [...labels.keys()];
  return Array.from({ length: width }, (_, feature) => {
    const own = entropy(spread(feature, all), size);
    let givenLabel = 0;
    for (const members of byLabel.values())
      givenLabel += (members.length / size) * entropy(spread(feature, members), members.length);
    return own > 0 ? Math.max(0, own - givenLabel) / own : 0;
  });
}
