import { detectTagset } from '../../../tagset/detect';
import { isWellFormedFeature } from '../../../tagset/universal';
import { UPOS } from '../../../tagset/well-formed';
import { formKey } from '../../token';
import { defaultColumns, OTHER, parseColumns, type Layout, type Role } from './layout';
import { isPlaceholder, SENTENCES, structureOf, TERMINATOR } from './lines';

/** Tells a vertical file by its first lines, and what its columns hold. */

/** Every caller has read this much of a file, so they all find the same layout. */
const HEAD_LENGTH = 32 * 1024;
const MOST_ROWS = 1000;

interface Table {
  readonly rows: readonly string[][];
  readonly structures: readonly string[];
  /** How many runs of tokens a blank line ends. */
  readonly blankLines: number;
}

function tableOf(head: string): Table {
  const lines = head
    .slice(0, HEAD_LENGTH)
    .replace(/^\uFEFF/, '')
    .split(/\r*\n/);
  if (head.length >= HEAD_LENGTH) lines.pop();
  const [rows, structures]: [string[][], string[]] = [[], []];
  let [blankLines, isAfterBlank] = [0, false];
  for (const line of lines) {
    const structure = structureOf(line);
    if (structure !== undefined) structures.push(structure);
    else if (line.trim() === '') isAfterBlank = rows.length > 0;
    else if (rows.length < MOST_ROWS) {
      rows.push(line.split('\t').map((cell) => cell.trim()));
      blankLines += Number(isAfterBlank);
      isAfterBlank = false;
    }
  }
  return { rows, structures, blankLines };
}

/** The cells of a column that have a value, each with its form. */
type Cells = readonly (readonly [value: string, form: string])[];

function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

const valuesOf = (cells: Cells): string[] => cells.map(([value]) => value);
const isWord = ([, form]: Cells[number]): boolean => /\p{L}/u.test(form);
const startsAlike = ([value, form]: Cells[number]): boolean =>
  formKey(value).startsWith(formKey(form).slice(0, 2)) &&
  (form.length < 2 || value === form || !/^[A-Z]+$/.test(value));

/** The first few tags of a file may start like their forms by chance. */
const areLemmas = (cells: Cells): boolean =>
  shareOf(cells.filter(isWord), startsAlike) >= 0.5 && !detectTagset(valuesOf(cells));
/** Such as the form in lower case. */
const areCopies = (cells: Cells): boolean =>
  shareOf(cells, ([value, form]) => formKey(value) === formKey(form)) > 0.97;
const areUpos = (cells: Cells): boolean => shareOf(cells, ([value]) => UPOS.includes(value)) > 0.9;
const areFeatures = (cells: Cells): boolean =>
  shareOf(cells, ([value]) => value.split('|').every(isWellFormedFeature)) > 0.9;

function areTags(cells: Cells): boolean {
  const recur = cells.length < 100 || new Set(valuesOf(cells)).size < 0.7 * cells.length;
  return (
    recur &&
    !areLemmas(cells) &&
    shareOf(cells, ([value]) => /^\S{1,60}$/.test(value) && !/^-?\d[\d.,]*$/.test(value)) > 0.9
  );
}

/** Of several columns of tags, one in a tagset that Disamb knows; else the first, or one that spells it out further. */
function likeliestTags(
  places: readonly number[],
  { rows }: Table,
  cells: readonly Cells[],
): number | undefined {
  const variety = (place: number): number => new Set(valuesOf(cells[place])).size;
  const length = (place: number): number => valuesOf(cells[place]).join('').length;
  const known = places.filter((place) => detectTagset(valuesOf(cells[place])));
  const extendsFirst = (place: number): boolean =>
    shareOf(rows, (row) => row.at(place)?.startsWith(row[places[0]]) ?? true) > 0.8;
  return (known.length > 0 ? known : places.filter(extendsFirst))
    .sort((a, b) => variety(b) - variety(a) || length(b) - length(a))
    .at(0);
}

/** The roles that the values bear out. `empty` lists the columns that have none. */
function rolesIn(table: Table): { roles: Role[]; empty: number[] } {
  const { rows } = table;
  const widths = rows.map(({ length }) => length).sort((a, b) => a - b);
  const cells = Array.from({ length: widths.at(Math.floor(0.98 * widths.length)) ?? 1 }, (_, place): Cells =>
    rows.flatMap((row) =>
      isPlaceholder(row.at(place) ?? '', row[0]) || (row[place] === row[0] && !/[\p{L}\p{N}]/u.test(row[0]))
        ? []
        : [[row[place], row[0]] as const],
    ),
  );
  const roles = cells.map((_, place): Role => (place === 0 ? 'form' : OTHER));
  const free = (test: (column: Cells) => boolean): number[] =>
    [...roles.keys()].filter((place) => roles[place] === OTHER && test(cells[place]));
  const give = (role: Role, place: number | undefined): void =>
    void (place !== undefined && (roles[place] = role));

  const lemmas = free(areLemmas);
  give('lemma', lemmas.find((place) => !areCopies(cells[place])) ?? lemmas.at(-1));
  give('upos', free(areUpos).at(0));
  if (roles.includes('upos')) give('feats', free(areFeatures).at(0));
  // Beside UPOS, a column in lower case is more likely to hold dependency relations.
  const isRelation = (column: Cells): boolean =>
    roles.includes('upos') && valuesOf(column).some((value) => /^(?:root|nsubj|punct)$/.test(value));
  give(
    'tag',
    likeliestTags(
      free((column) => areTags(column) && !isRelation(column)),
      table,
      cells,
    ),
  );
  return { roles, empty: free(({ length }) => length === 0) };
}

function inferColumns(table: Table): Role[] {
  const { roles, empty } = rolesIn(table);
  if (!roles.includes('tag') && !roles.includes('upos')) roles[empty.shift() ?? roles.length] = 'tag';
  if (!roles.includes('lemma') && (empty.length > 0 || table.rows.every(({ length }) => length === 1)))
    roles[empty.shift() ?? roles.length] = 'lemma';
  return roles;
}

export function inferLayout(head: string, given = defaultColumns()): Layout {
  const table = tableOf(head);
  const { rows, structures, blankLines } = table;
  const stops = rows.slice(0, -1).filter(([form]) => TERMINATOR.test(form)).length;
  return {
    columns: given === undefined ? inferColumns(table) : parseColumns(given),
    isInferred: given === undefined,
    marksSentences:
      structures.some((name) => SENTENCES.includes(name.replace('/', ''))) || 2 * blankLines >= stops,
  };
}

/** A word list has the same columns, but no sentences. */
export function recognises(head: string): boolean {
  const table = tableOf(head);
  const { rows, structures, blankLines } = table;
  const areForms =
    shareOf(rows, ([form]) => /^[^ ]+(?: [^ ]+){0,3}$/.test(form) && !/<\/?[a-z][^<>]*>/i.test(form)) > 0.9 &&
    shareOf(rows, ([form]) => /^\d+$| /.test(form)) < 0.5;
  // With `<s>` and tabs, no form is too odd.
  const hasCells = shareOf(rows, ({ length }) => length > 1) >= 0.5;
  if (structures.some((name) => SENTENCES.includes(name))) return areForms || hasCells;
  const { roles } = rolesIn(table);
  const hasTags = roles.includes('tag') || roles.includes('upos');
  const marks = rows.filter(([form]) => /^[.,!?。]$/.test(form)).length;
  const isText = structures.some(Boolean) || marks + blankLines >= rows.length / 100;
  return areForms && hasTags && isText && hasCells && (roles.includes('lemma') || marks > 0);
}
