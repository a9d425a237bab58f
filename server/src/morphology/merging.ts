import { keysOf, packTable, PackedTable, type Packed, type Table } from '../base/packed-table';
import type { MorphologyTables } from './analyser';
import type { GuesserNode } from './guesser';
import { countInClass, type LemmaCounts, type LexiconEntry } from './lexicon';

/** Morphology's tables hold counts, so those of two corpora add up to the tables of both. */

export type PackedMorphology = Readonly<Record<keyof MorphologyTables, Packed>>;

type Add<Value> = (first: Value, second: Value) => Value;

/** Joins two lists, and adds up the rows that have the same key. */
export function addRows<Row>(
  first: readonly Row[],
  second: readonly Row[],
  keyOf: (row: Row) => string,
  add: Add<Row>,
): Row[] {
  const rows = new Map(first.map((row) => [keyOf(row), row]));
  for (const row of second) {
    const known = rows.get(keyOf(row));
    rows.set(keyOf(row), known ? add(known, row) : row);
  }
  return [...rows.values()];
}

const addEntries: Add<readonly LexiconEntry[]> = (first, second) =>
  addRows(
    first,
    second,
    (entry) => entry.slice(0, 3).join('\0'),
    ([casing, tag, lemma, count], other): LexiconEntry => [casing, tag, lemma, count + other[3]],
  );

const addLemmaCounts: Add<LemmaCounts> = (first, second) =>
  [...new Set([...first, ...second].filter((_, at) => at % 2 === 0))].flatMap((classIndex) => [
    classIndex,
    countInClass(first, classIndex) + countInClass(second, classIndex),
  ]);

/** A tag keeps the lemma rule of the side that saw it more. */
const addNodes: Add<GuesserNode> = (first, second) => ({
  weight: first.weight + second.weight,
  tags: addRows(
    first.tags,
    second.tags,
    ([tag]) => tag,
    (one, other): GuesserNode['tags'][number] => {
      const [tag, , ...rule] = other[1] > one[1] ? other : one;
      return [tag, one[1] + other[1], ...rule];
    },
  ).sort((a, b) => b[1] - a[1]),
});

function summed<Value>(first: Table<Value>, second: Table<Value>, add: Add<Value>): Table<Value> {
  return {
    get(key) {
      const [one, other] = [first.get(key), second.get(key)];
      return one === undefined || other === undefined ? (one ?? other) : add(one, other);
    },
  };
}

/** The sum of two sets of tables. Entries are added at each look-up, so making it costs nothing. */
export function addTables(first: MorphologyTables | undefined, second: MorphologyTables): MorphologyTables {
  if (!first) return second;
  return {
    lexicon: summed(first.lexicon, second.lexicon, addEntries),
    lemmaCounts: summed(first.lemmaCounts, second.lemmaCounts, addLemmaCounts),
    guesser: summed(first.guesser, second.guesser, addNodes),
  };
}

export function openTables({ lexicon, lemmaCounts, guesser }: PackedMorphology): MorphologyTables {
  return {
    lexicon: new PackedTable(lexicon),
    lemmaCounts: new PackedTable(lemmaCounts),
    guesser: new PackedTable(guesser),
  };
}

export function addPacked(first: PackedMorphology, second: PackedMorphology): PackedMorphology {
  const tables = addTables(openTables(first), openTables(second));
  const packed = (name: keyof MorphologyTables): Packed =>
    packTable(
      new Map([...keysOf(first[name]), ...keysOf(second[name])].map((key) => [key, tables[name].get(key)])),
    );
  return { lexicon: packed('lexicon'), lemmaCounts: packed('lemmaCounts'), guesser: packed('guesser') };
}
