import { combine } from '../base/hash';

/** A seeded source of numbers in [0, 1). */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  const stream = combine(seed | 0, 1);
  let counter = 0;
  return () => combine(combine(stream, counter++ | 0), stream) / 2 ** 30;
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let index = result.length - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [result[index], result[other]] = [result[other], result[index]];
  }
  return result;
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}
