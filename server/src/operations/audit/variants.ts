import { basename } from 'node:path';
import { getOrAdd } from '../../base/collections';
import { asLabel } from '../../base/wording';
import { positionOf, type Occurrence } from './sentences';

/** Tokens that ought to be alike, in groups that are. */
export type Variant = readonly Occurrence[];

export function groupedBy(
  occurrences: Iterable<Occurrence>,
  keyOf: (occurrence: Occurrence) => string,
): Occurrence[][] {
  const groups = new Map<string, Occurrence[]>();
  for (const occurrence of occurrences) getOrAdd(groups, keyOf(occurrence), () => []).push(occurrence);
  return [...groups.values()];
}

/** The commonest variant first. Of equally common ones, that with the lower `cost`, and then the earlier. */
export function variantsOf(
  occurrences: readonly Occurrence[],
  keyOf: (occurrence: Occurrence) => string,
  cost: (variant: Variant) => number = () => 0,
): Variant[] {
  return groupedBy(occurrences, keyOf).sort((a, b) => b.length - a.length || cost(a) - cost(b));
}

/** 0 for a tie, and higher the more the usual variant outnumbers the other. */
export function leadOver(usual: Variant, other: Variant): number {
  return Math.log(usual.length / other.length);
}

/** Where to see the variant. */
export function exampleOf([first]: Variant): string {
  return `${asLabel(basename(first.sentence.file.name))}:${positionOf(first).line}`;
}
