import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { INFERRED, MOST_VALUES, originalSize, type TagsetDefinition } from './definition';
import { expandDots } from './dotted';
import { withListTags } from './infer-lists';
import {
  compareFeatures,
  featureName,
  fieldsOf,
  isList,
  NO_VALUE,
  notationOf,
  type Notation,
} from './notation';

/** A place in the tags of one class, with the values seen there. */
interface Column {
  readonly className: string;
  /** Its position, or the name of its feature. */
  readonly key: string;
  readonly values: Set<string>;
  uses: number;
}

/** The tags of one class. */
interface ClassUse {
  tags: number;
  /** By key. */
  readonly columns: Map<string, Column>;
}

interface Attribute {
  readonly name: string;
  readonly values: Set<string>;
  readonly columns: Column[];
}

/** Columns of two classes are one attribute when they share this much of their values. */
const ALIKE = 0.6;

function likeness(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
  const shared = [...first].filter((value) => second.has(value)).length;
  return shared / (first.size + second.size - shared);
}

/** Groups columns into attributes. Named values need share only one; single letters match by chance, and need more. */
function groupColumns(
  columns: readonly Column[],
  notation: Notation,
  earlier: readonly Attribute[],
): Attribute[] {
  const attributes = [...earlier];
  const least = notation === 'colon' ? Number.MIN_VALUE : ALIKE;
  for (const column of columns.toSorted((a, b) => b.values.size - a.values.size)) {
    const fit = ({ name, values, columns: taken }: Attribute): number => {
      if (notation === 'features') return Number(name === column.key);
      return taken.some(({ className }) => className === column.className)
        ? 0
        : likeness(values, column.values);
    };
    let attribute = earlier.find(({ columns: taken }) => taken.includes(column));
    attribute ??= attributes
      .filter((known) => fit(known) >= least)
      .sort((a, b) => fit(b) - fit(a))
      .at(0);
    if (!attribute) {
      const name =
        notation === 'features'
          ? column.key
          : `${column.className}${notation === 'colon' ? '.' : ''}${column.key}`;
      attributes.push((attribute = { name, values: new Set(), columns: [] }));
    }
    attribute.columns.push(column);
    for (const value of column.values) attribute.values.add(value);
    if (attribute.values.size > MOST_VALUES) {
      throw new InputError(
        t(
          'The tags are not positional: {0} has over {1} values, which is the limit.',
          attribute.name,
          MOST_VALUES,
        ),
      );
    }
  }
  return attributes;
}

/** An inferred tagset as the counts that would give it, with one tag for each class. */
function countsOf(base: TagsetDefinition): { classes: Map<string, ClassUse>; attributes: Attribute[] } {
  const attributes = base.attributes.map(({ name, values }): Attribute => ({
    name,
    values: new Set(values.map((value) => value.name)),
    columns: [],
  }));
  const classes = new Map<string, ClassUse>();
  for (const { name: className, attributes: slots } of base.classes) {
    const columns = slots.map((slot, index): [string, Column] => {
      const name = slot.replace(/\?$/, '');
      const key = base.notation === 'features' ? name : String(index + 1);
      const column = { className, key, values: new Set<string>(), uses: Number(name === slot) };
      attributes.find((attribute) => attribute.name === name)?.columns.push(column);
      return [key, column];
    });
    classes.set(className, { tags: 1, columns: new Map(columns) });
  }
  return { classes, attributes };
}

/** A tagset in which all of these tags are valid. It has no hints. */
export function inferTagset(written: Iterable<string>, given?: Notation): TagsetDefinition {
  const tags = [...new Set(written)].filter((tag) => tag !== '').sort();
  const notation = given ?? notationOf(tags);
  return withTags(
    { name: INFERRED, title: 'inferred', notation, attributes: [], classes: [], hints: {} },
    tags,
  );
}

/** An inferred tagset with these tags too. Every class, attribute and value keeps its index, as weights depend on it. */
export function grownTagset(base: TagsetDefinition, tags: Iterable<string>): TagsetDefinition {
  return { ...withTags(base, [...new Set(tags)].sort()), original: originalSize(base) };
}

function withTags(base: TagsetDefinition, distinct: readonly string[]): TagsetDefinition {
  const { notation = 'colon' } = base;
  if (isList(notation)) return withListTags(base, distinct, notation);
  const tags = notation === 'colon' ? distinct.flatMap((tag) => expandDots(tag)) : distinct;
  const { classes, attributes: earlier } = countsOf(base);
  for (const tag of tags) {
    const [className, ...fields] = fieldsOf(tag, notation);
    const wordClass = getOrAdd(classes, className, () => ({ tags: 0, columns: new Map<string, Column>() }));
    wordClass.tags++;
    for (const [index, field] of fields.entries()) {
      const key = notation === 'features' ? featureName(field) : String(index + 1);
      const column = getOrAdd(wordClass.columns, key, () => ({
        className,
        key,
        values: new Set<string>(),
        uses: 0,
      }));
      if (notation === 'characters' && field === NO_VALUE) continue;
      column.values.add(field);
      column.uses++;
    }
  }

  const attributes = groupColumns(
    [...classes.values()].flatMap(({ columns }) => [...columns.values()]),
    notation,
    earlier,
  );
  const nameOf = (column: Column): string =>
    attributes.find(({ columns }) => columns.includes(column))?.name ?? '';
  return {
    ...base,
    attributes: attributes.map(({ name, values }, index) => {
      const known = base.attributes.at(index)?.values ?? [];
      const added = [...values].slice(known.length).sort();
      return { name, values: [...known, ...added.map((value) => ({ name: value }))] };
    }),
    classes: [...classes].map(([name, { tags: count, columns }]) => ({
      name,
      attributes: [...columns.values()]
        .sort((a, b) =>
          notation === 'features' ? compareFeatures(a.key, b.key) : Number(a.key) - Number(b.key),
        )
        .map((column) => nameOf(column) + (column.uses < count || notation === 'features' ? '?' : '')),
    })),
    unknownTag: classes.has('ign') ? 'ign' : undefined,
  };
}
