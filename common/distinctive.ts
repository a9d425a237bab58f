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

/** The parts in which a reading differs from those in the list that are most like it. */
export function distinctiveParts<P extends Part>(
  { parts }: Described<P>,
  listed: readonly Described<P>[],
): Set<P> {
  const differing = listed
    .slice(0, RIVALS)
    .map((rival) => differences(parts, rival.parts))
    .filter(({ length }) => length > 0);
  const fewest = Math.min(...differing.map(({ length }) => length));
  return new Set(differing.filter(({ length }) => length === fewest).flat());
}
