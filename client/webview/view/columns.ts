import type { ReadingView } from '../state';

/**
 * The column of each attribute, from 0. Attributes that no reading has together share a column, which keeps a list
 * of several classes narrow. Likelier readings come first, and so keep the order of their tags.
 */
export function columnsOf(readings: readonly Pick<ReadingView, 'parts'>[]): Map<string, number> {
  const companions = new Map<string, Set<string>>();
  for (const { parts } of readings) {
    for (const { attribute } of parts) {
      const known = companions.get(attribute) ?? new Set();
      for (const part of parts) known.add(part.attribute);
      companions.set(attribute, known);
    }
  }
  const columns = new Map<string, number>();
  for (const [attribute, others] of companions) {
    const taken = new Set([...others].map((other) => columns.get(other)));
    let column = 0;
    while (taken.has(column)) column++;
    columns.set(attribute, column);
  }
  return columns;
}
