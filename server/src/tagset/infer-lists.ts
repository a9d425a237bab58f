import { addTo, getOrAdd } from '../base/collections';
import { MOST_VALUES, type TagsetDefinition } from './definition';
import { fieldsOf, OTHER_CLASS, valuesOfList, type Notation } from './notation';

/** Infers attributes where a tag is a list of values with no fixed places, as in Apertium and Constraint Grammar. */

interface Attribute {
  readonly name?: string;
  readonly values: string[];
}

/** An attribute is named after so many of its values. */
const VALUES_IN_NAME = 3;

/** The pairs of values that stand in place of each other, most often first: `nom` and `gen` in `n nom` and `n gen`. */
function alternatives(tags: readonly (readonly string[])[]): string[][] {
  const frames = new Map<string, string[]>();
  for (const tag of tags)
    for (let at = 1; at < tag.length; at++)
      getOrAdd(frames, tag.with(at, '').join(' '), () => []).push(tag[at]);
  const counts = new Map<string, number>();
  for (const values of frames.values())
    for (const [at, value] of values.slice(0, MOST_VALUES).entries())
      for (const other of values.slice(0, at)) addTo(counts, [value, other].sort().join(' '));
  return [...counts].sort((a, b) => b[1] - a[1]).map(([pair]) => pair.split(' '));
}

/** Values are one attribute if they replace each other, and no tag has two of them. Those of `base` keep their places. */
function attributesOf(base: TagsetDefinition, tags: readonly (readonly string[])[]): Attribute[] {
  const attributes: Attribute[] = base.attributes.map(({ name, values }) => ({
    name,
    values: values.map((value) => value.name),
  }));
  const owners = new Map(
    attributes.flatMap((attribute) => attribute.values.map((value) => [value, attribute] as const)),
  );
  const companions = new Map<string, Set<string>>();
  for (const [, ...values] of tags) {
    for (const value of values) {
      if (!owners.has(value)) owners.set(value, attributes[attributes.push({ values: [value] }) - 1]);
      for (const other of values) getOrAdd(companions, value, () => new Set<string>()).add(other);
    }
  }
  for (const pair of alternatives(tags)) {
    const [kept, merged] = pair
      .map((value) => owners.get(value) as Attribute)
      .sort((a, b) => Number(!a.name) - Number(!b.name) || b.values.length - a.values.length);
    if (kept === merged || merged.name || kept.values.length + merged.values.length > MOST_VALUES) continue;
    if (merged.values.some((value) => kept.values.some((other) => companions.get(value)?.has(other))))
      continue;
    for (const value of merged.values.splice(0)) {
      kept.values.push(value);
      owners.set(value, kept);
    }
  }
  const added = attributes.splice(base.attributes.length).filter(({ values }) => values.length > 0);
  const part = ({ values }: Attribute): number => values[0].search(/[^+]/);
  return [...attributes, ...added.sort((a, b) => part(a) - part(b) || b.values.length - a.values.length)];
}

/** The tagset with these tags too. Every attribute is optional. */
export function withListTags(
  base: TagsetDefinition,
  distinct: readonly string[],
  notation: Notation,
): TagsetDefinition {
  const tags = distinct
    .map((tag) => fieldsOf(tag, notation))
    .map(([name, ...fields]) => [name, ...valuesOfList(fields)]);
  const attributes = attributesOf(base, tags).map(({ name, values }) => ({
    name: name ?? values.slice(0, VALUES_IN_NAME).join('/'),
    values: values.map((value) => ({ name: value })),
  }));
  const slotOf = new Map(
    attributes.flatMap(({ name, values }) => values.map((value) => [value.name, `${name}?`])),
  );
  const classes = new Map(base.classes.map(({ name, attributes: slots }) => [name, [...slots]]));
  getOrAdd(classes, OTHER_CLASS, () => []);
  for (const [name, ...values] of tags.toSorted((a, b) => b.length - a.length)) {
    const slots = getOrAdd(classes, name, () => []);
    // A new slot goes after that of the value before it, so that the slots come in the order of most tags.
    let at = -1;
    for (const slot of values.map((value) => slotOf.get(value) as string)) {
      if (!slots.includes(slot)) slots.splice(at + 1, 0, slot);
      at = slots.indexOf(slot);
    }
  }
  return {
    ...base,
    attributes,
    classes: [...classes].map(([name, slots]) => ({ name, attributes: slots })),
    unknownTag: 'ign',
  };
}
