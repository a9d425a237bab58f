import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import type { Site } from '../../format';
import { refuse } from '../../resegment/resegmenter';
import { BlockBuilder, quoted } from '../block-builder';
import { LineCursor, lineEndingAt } from '../lines';
import { Column, NO_SPACE, NO_VALUE, type Layout } from './layout';

/** A line of a word, a multiword token or an empty node. */
export interface Row {
  readonly id: string;
  readonly form: string;
  /** LEMMA, UPOS, XPOS and FEATS. */
  readonly morphology: readonly string[];
  readonly head: string;
  readonly relation: string;
  /** The items of DEPS and of MISC. */
  readonly deps: readonly string[];
  readonly misc: readonly string[];
  /** The line's own fields, for the columns that are not standard. */
  readonly fields: readonly string[];
}

export interface Table {
  readonly comments: readonly string[];
  readonly rows: readonly Row[];
}

/** What the other columns of CoNLL-U Plus hold for a word with nothing to say: also outside an entity or an expression. */
const UNMARKED = /^\s*[_*O]?\s*$/;

export function isWord({ id }: Row): boolean {
  return /^\d+$/.test(id);
}

/** Whether the row is a multiword token that holds this word. */
export function spans({ id }: Row, word: number): boolean {
  const [first, last] = id.split('-').map(Number);
  return first <= word && word <= last;
}

export function hasSpaceAfter({ misc }: Row): boolean {
  return !misc.some((item) => item.trim() === NO_SPACE);
}

function itemsOf(field: string): string[] {
  return field === NO_VALUE || field === '' ? [] : field.split('|');
}

function rowOf(line: string, { names, places }: Layout): Row {
  const fields = line.split('\t', names.length);
  const [id, form, ...rest] = places.map((place) => fields[place] ?? NO_VALUE);
  const [head, relation, deps, misc] = rest.slice(4);
  const morphology = rest.slice(0, 4);
  return {
    id: id.trim(),
    form,
    morphology,
    head: head.trim(),
    relation,
    deps: itemsOf(deps),
    misc: itemsOf(misc),
    fields,
  };
}

function lineOf(
  { id, form, morphology, head, relation, deps, misc, fields }: Row,
  { places }: Layout,
): string {
  const lists = [deps, misc].map((items) => items.join('|') || NO_VALUE);
  const standard = [id, form, ...morphology, head, relation, ...lists];
  return fields.map((field, place) => standard[places.indexOf(place)] ?? field).join('\t');
}

export function tableOf({ block }: Site, layout: Layout): Table {
  if (layout.places[Column.id] !== 0)
    refuse(t('The first column is not ID, so the words cannot be renumbered.'));
  const lines: string[] = [];
  for (const line = new LineCursor(new BlockBuilder(block.text)); line.advance();)
    lines.push(block.text.slice(line.start, line.end));
  const rows = lines.filter((line) => !line.startsWith('#')).map((line) => rowOf(line, layout));
  const marked = layout.extras.find((place) => rows.some(({ fields }) => !UNMARKED.test(fields[place])));
  if (marked !== undefined)
    refuse(
      t(
        'The column {0} has marks in this sentence, which the edit could make wrong.',
        quoted(layout.names[marked]),
      ),
    );
  if (rows.filter(isWord).some(({ id }, index) => Number(id) !== index + 1))
    refuse(t('The words are not numbered in order. Fix that first.'));
  if (rows.some(({ misc }) => misc.some((item) => item.startsWith('CxnElt='))))
    refuse(t('CxnElt in MISC refers to words by their ids, which would change.'));
  return { comments: lines.filter((line) => line.startsWith('#')), rows };
}

/** The edit that replaces the sentences from `first` to `last` with these tables. */
export function replacement(first: Site, last: Site, tables: readonly Table[], layout: Layout): TextEdit[] {
  const lineEnding = lineEndingAt(first.block.text, first.token.end);
  const texts = tables.map(({ comments, rows }) =>
    [...comments, ...rows.map((row) => lineOf(row, layout))].join(lineEnding),
  );
  const start = first.base + (first.block.sentence?.start ?? 0);
  const end = last.base + (last.block.sentence?.end ?? 0);
  return [{ start, end, text: texts.join(lineEnding + lineEnding) }];
}

export function headOf(dep: string): string {
  return dep.split(':', 1)[0];
}

/** The items of DEPS in the order of their heads, without repeats. */
export function sortedDeps(deps: readonly string[]): string[] {
  const place = (dep: string): number[] => `${headOf(dep)}.0`.split('.').map(Number);
  return [...new Set(deps)].sort((a, b) => place(a)[0] - place(b)[0] || place(a)[1] - place(b)[1]);
}

export interface Renumbering {
  /** The new number of a word. */
  readonly word: (number: number) => number;
  /** The new number of a word's last part, if it is split. Ranges end there, and empty nodes follow it. */
  readonly end?: (number: number) => number;
  /** For the second of two merged sentences: how many empty nodes stand before its own. */
  readonly emptyBefore?: number;
}

/** Changes the id of a row, and every reference that it makes. The root, 0, stays. */
export function renumbered(row: Row, { word, end = word, emptyBefore = 0 }: Renumbering): Row {
  const renamed = (id: string): string => {
    const [, number, separator, rest] = /^(\d+)(?:([-.])(\d+))?$/.exec(id) ?? [];
    if (number === undefined || id === '0') return id;
    if (separator === '-') return `${word(Number(number))}-${end(Number(rest))}`;
    if (separator === '.')
      return `${end(Number(number))}.${Number(rest) + (number === '0' ? emptyBefore : 0)}`;
    return String(word(Number(number)));
  };
  return {
    ...row,
    id: renamed(row.id),
    head: renamed(row.head),
    deps: [...new Set(row.deps.map((dep) => dep.replace(/^[^:]*/, renamed)))],
    misc: row.misc.map((item) => item.replace(/(?<=^CopyOf=).*/, renamed)),
  };
}
