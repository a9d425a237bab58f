import { basename } from 'node:path';
import { groupBy } from '../../base/collections';
import { asLabel } from '../../base/wording';
import { positionOf, type Occurrence } from './sentences';

/** Among tokens that ought to be annotated alike, one group that really is. */
export type Variant = readonly Occurrence[];

/** The commonest variant first. Of equally common ones, that with the lower `cost`, and then the earlier. */
export function variantsOf(
  occurrences: readonly Occurrence[],
  keyOf: (occurrence: Occurrence) => string,
  cost: (variant: Variant) => number = () => 0,
): Variant[] {
  return [...groupBy(occurrences, keyOf).values()].sort((a, b) => b.length - a.length || cost(a) - cost(b));
}

/** 0 for a tie, and higher the more the usual variant outnumbers the other. */
export function leadOver(usual: Variant, other: Variant): number {
  return Math.log(usual.length / other.length);
}

/** The file and line of the variant's first token. */
export function exampleOf([first]: Variant): string {
  return `${asLabel(basename(first.sentence.file.name))}:${positionOf(first).line}`;
}
