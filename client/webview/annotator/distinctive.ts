import type { PartView, ReadingView } from './state';

/** How many of the likeliest readings each is compared with: those the annotator hesitates between. */
const RIVALS = 4;

function differences(own: readonly PartView[], other: readonly PartView[]): PartView[] {
  return own.filter(({ attribute, value }) =>
    other.some((part) => part.attribute === attribute && part.value !== value),
  );
}

/** The parts in which a reading differs from those in the list that are most like it. */
export function distinctiveParts({ parts }: ReadingView, listed: readonly ReadingView[]): Set<PartView> {
  const differing = listed
    .slice(0, RIVALS)
    .map((rival) => differences(parts, rival.parts))
    .filter(({ length }) => length > 0);
  const fewest = Math.min(...differing.map(({ length }) => length));
  return new Set(differing.filter(({ length }) => length === fewest).flat());
}
