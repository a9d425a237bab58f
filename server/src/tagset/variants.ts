// The tags that lie near a positional tag.
import { fieldOfList, isList, joinFields, NO_VALUE } from './notation';
import type { Tag, Tagset } from './tagset';

/** A class of a large tagset has more tags than are worth trying. */
const MOST_TAGS = 600;

/** `values` is as in a `Tag`. */
function tagWith(tagset: Tagset, classIndex: number, values: Uint8Array): Tag | undefined {
  const fields = tagset.slots[classIndex].map(
    ({ attribute }) => tagset.attributes[attribute].values[values[attribute] - 1]?.name,
  );
  const written =
    tagset.notation === 'characters'
      ? fields.slice(0, fields.findLastIndex(Boolean) + 1).map((field) => field ?? NO_VALUE)
      : fields.filter(Boolean).map((value) => (isList(tagset.notation) ? fieldOfList(value) : value));
  return tagset.tag(joinFields([tagset.definition.classes[classIndex].name, ...written], tagset.notation));
}

/** The tag with another value of one attribute, counted from 1, or with 0 for none. Undefined if that is not valid. */
export function withValue(tagset: Tagset, tag: Tag, attribute: number, value: number): Tag | undefined {
  const changed = tagWith(tagset, tag.classIndex, tag.values.with(attribute, value));
  return changed?.values[attribute] === value ? changed : undefined;
}

/** The tags of the same class that differ in one attribute. */
export function neighboursOf(tagset: Tagset, tag: Tag): Tag[] {
  return tagset.slots[tag.classIndex].flatMap(({ attribute }) =>
    [...tagset.attributes[attribute].values.keys(), -1]
      .flatMap((index) => withValue(tagset, tag, attribute, index + 1) ?? [])
      .filter((other) => other !== tag),
  );
}

/** The tags of a class that keep what values of `tag` they can, with each way to fill the gaps that must be filled. */
export function tagsInClass(tagset: Tagset, classIndex: number, tag?: Tag): Tag[] {
  let filled = [tag?.values ?? new Uint8Array(tagset.attributes.length)];
  for (const { attribute, optional } of tagset.slots[classIndex]) {
    if (optional || tag?.values[attribute]) continue;
    filled = filled
      .flatMap((values) =>
        tagset.attributes[attribute].values.map((_, index) => values.with(attribute, index + 1)),
      )
      .slice(0, MOST_TAGS);
  }
  return filled.flatMap((values) => tagWith(tagset, classIndex, values) ?? []);
}
