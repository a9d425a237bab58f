import type { ReadingView } from '../state';
import { partName } from './wording';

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

export interface Fit {
  /** The columns that show values such as `m3`, for want of room for their glosses. */
  readonly terse: ReadonlySet<number>;
  /** Whether there is room for each whole tag as well. */
  readonly withTags: boolean;
}

/**
 * Fits lemmas and columns into `room`. Half a gloss is worse than none, so whole columns give theirs up, those that
 * save the most first. `measure` gives the width of a cell with that text.
 */
export function fitColumns(
  readings: readonly ReadingView[],
  columns: ReadonlyMap<string, number>,
  room: number,
  measure: (text: string) => number,
): Fit {
  const widest = (texts: string[]): number =>
    [...new Set(texts)].reduce((most, text) => Math.max(most, measure(text)), 0);
  const parts = readings.flatMap((reading) => reading.parts);
  const widths = [...new Set(columns.values())].map((column) => {
    const cells = parts.filter((part) => columns.get(part.attribute) === column);
    const full = widest(cells.map((part) => partName(part, false)));
    return { column, full, saving: full - widest(cells.map((part) => partName(part, true))) };
  });
  let spare = widths.reduce(
    (left, { full }) => left - full,
    room - widest(readings.map(({ lemma }) => lemma)),
  );
  const withTags = spare >= widest(readings.map(({ tag, xpos }) => xpos ?? tag));
  const terse = new Set<number>();
  for (const { column, saving } of widths.toSorted((a, b) => b.saving - a.saving)) {
    if (spare >= 0) break;
    terse.add(column);
    spare += saving;
  }
  return { terse, withTags };
}
