interface Part {
  readonly attribute: string;
  readonly value: string;
}

/** The class comes first. */
interface Described<P> {
  readonly parts: readonly P[];
}

/** How many of the likeliest readings each is compared with: those the annotator hesitates between. */
const RIVALS = 4;

/** Within one class, having a value at all is a difference too. */
function differences<P extends Part>(own: readonly P[], other: readonly P[]): P[] {
  const isSameClass = own[0]?.value === other[0]?.value;
  return own.filter(({ attribute, value }) => {
    const rival = other.find((part) => part.attribute === attribute);
    return rival ? rival.value !== value : isSameClass;
  });
}

function fewestDifferences<P extends Part>(own: readonly P[], rivals: readonly (readonly P[])[]): P[] {
  const differing = rivals.map((rival) => differences(own, rival)).filter(({ length }) => length > 0);
  const fewest = Math.min(...differing.map(({ length }) => length));
  return differing.filter(({ length }) => length === fewest).flat();
}

/** The parts in which a reading differs from those in the list that are most like it. */
export function distinctiveParts<P extends Part>(
  { parts }: Described<P>,
  listed: readonly Described<P>[],
): Set<P> {
  const rivals = listed.slice(0, RIVALS).map((rival) => rival.parts);
  // A class with few values is always near, and must not hide what differs within the reading's own class.
  const ofClass = rivals.filter((rival) => rival[0]?.value === parts[0]?.value);
  return new Set([...fewestDifferences(parts, rivals), ...fewestDifferences(parts, ofClass)]);
}
