import { t } from '@vscode/l10n';
import type { Span } from '../../block';
import { quoted } from '../block-builder';
import { LONGEST_FIXED_LINE } from '../lines';

/** One line of a DAG file: a reading of an edge. Concraft and PolEval agree on the first five columns. */

export const COLUMN = {
  from: 0,
  to: 1,
  form: 2,
  lemma: 3,
  tag: 4,
  noSpace: 5,
  polevalChoice: 6,
  probability: 7,
  sentenceEnd: 9,
  edgeMetadata: 10,
  concraftChoice: 11,
} as const;

export const CHOSEN = 'disamb';
export const CHOSEN_BY_HAND = 'disamb_manual';
export const NO_SPACE = 'nps';
export const SENTENCE_END = 'eos';

export interface Row extends Span {
  readonly fields: readonly string[];
}

const NODE = /^\d{1,9}$/;
const NUMBER = /^\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
export const MARKS: readonly string[] = [CHOSEN, CHOSEN_BY_HAND, NO_SPACE];
/** PolEval's line of dates: a marker character, and no tab. */
export const HEADING = /^[^\p{L}\p{N}\s][^\t]*\t*$/u;

export function rowAt(text: string, { start, end }: Span): Row {
  return { start, end, fields: text.slice(start, end).split('\t') };
}

export function firstRowOf(text: string, { start, end }: Span): Row {
  return rowAt(text, { start, end: start + text.slice(start, end).split(/[\r\n]/, 1)[0].length });
}

/** The trimmed value of a column that holds no corpus text. Empty if the row is too short to have it. */
export function cell(fields: readonly string[], column: number): string {
  return column < fields.length ? fields[column].trim() : '';
}

export function cellSpan({ start, fields }: Row, column: number): Span {
  for (let before = 0; before < column; before++) start += fields[before].length + 1;
  return { start, end: start + fields[column].length };
}

export function isConcraft(fields: readonly string[]): boolean {
  return cell(fields, COLUMN.probability) !== '';
}

function unexpectedValueIn(
  fields: readonly string[],
  column: number,
  allowed: readonly string[],
): string | undefined {
  const value = cell(fields, column);
  if (value === '' || allowed.includes(value)) return undefined;
  return t('Column {0} takes {1} or nothing, not {2}.', column + 1, allowed.join(', '), quoted(value));
}

/** What is wrong with a row, whichever layout it is in. */
export function errorIn(fields: readonly string[]): string | undefined {
  if (fields.length <= COLUMN.tag)
    return t('A row takes two nodes, a form, a lemma and a tag, with tabs between.');
  const [from, to, form, lemma] = fields;
  if (!NODE.test(from) || !NODE.test(to)) return t('A row starts with the numbers of two nodes.');
  if (Number(to) <= Number(from)) return t('An edge must end at a later node than it starts at.');
  if (form === '') return t('The form is empty.');
  const tag = cell(fields, COLUMN.tag);
  if (tag.includes(' ') || MARKS.includes(tag)) return t('{0} cannot stand as a tag.', quoted(tag));
  if (tag === '' && lemma !== '' && lemma !== form) return t('The reading has a lemma but no tag.');

  if (isConcraft(fields)) {
    const probability = cell(fields, COLUMN.probability);
    if (!NUMBER.test(probability)) return t('Column 8 takes a probability, not {0}.', quoted(probability));
    return unexpectedValueIn(fields, COLUMN.sentenceEnd, [SENTENCE_END]);
  }
  if (fields.slice(COLUMN.probability).some((field) => field.trim() !== ''))
    return t('Column 8 takes a probability.');
  return (
    unexpectedValueIn(fields, COLUMN.noSpace, [NO_SPACE]) ??
    unexpectedValueIn(fields, COLUMN.polevalChoice, [CHOSEN, CHOSEN_BY_HAND])
  );
}

/** A space typed for a tab among the empty columns may leave a valid row, with its marks one column too early. */
export function hasSpaceAmongMarks(fields: readonly string[]): boolean {
  return fields.some(
    (field, column) => column >= COLUMN.tag && (field.startsWith(' ') || field.endsWith(' ')),
  );
}

/** The line with a tab for one of its spaces, or else for all, if that makes it a valid row. */
export function withTabs(line: string): string | undefined {
  if (line.length > LONGEST_FIXED_LINE) return undefined;
  const isValid = (fixed: string): boolean => {
    const fields = fixed.split('\t');
    return errorIn(fields) === undefined && !hasSpaceAmongMarks(fields);
  };
  const valid = Array.from(
    line.matchAll(/ +/g),
    (gap) => `${line.slice(0, gap.index)}\t${line.slice(gap.index + gap[0].length)}`,
  ).filter(isValid);
  // A form of several words has a lemma of as many, so the gap between them is the middle one.
  return valid.at((valid.length - 1) >> 1) ?? [line.replaceAll(' ', '\t')].find(isValid);
}
