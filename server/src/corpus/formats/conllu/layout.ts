import { t } from '@vscode/l10n';
import type { Span } from '../../block';
import { quoted } from '../block-builder';

/** Which columns a file has, and in what order. CoNLL-U Plus names them in its first line. */

export const TITLE = 'CoNLL-U';
export const NO_VALUE = '_';
export const NO_SPACE = 'SpaceAfter=No';
export const MISC_CASE = /(?<=(?:^|\|)Case=)(\w+)/;

export const STANDARD_NAMES = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC';
const STANDARD = STANDARD_NAMES.split(' ');
export const Column = {
  id: 0,
  form: 1,
  lemma: 2,
  upos: 3,
  xpos: 4,
  feats: 5,
  head: 6,
  deprel: 7,
  deps: 8,
  misc: 9,
} as const;
export const ABSENT = -1;

export interface Layout {
  readonly names: readonly string[];
  /** [standard column] its place in a line, or `ABSENT`. */
  readonly places: readonly number[];
  /** The places of the other columns. */
  readonly extras: readonly number[];
}

export function layoutOf(declared: string): Layout {
  const names = declared.split(' ');
  return {
    names,
    places: STANDARD.map((name) => names.indexOf(name)),
    extras: names.flatMap((name, place) => (STANDARD.includes(name) ? [] : place)),
  };
}

/** The names that a comment declares, with single spaces between them. Undefined for any other comment. */
export function declaredIn(comment: string): string | undefined {
  return /^#\s*global\.columns\s*=(.*)/.exec(comment)?.[1].trim().split(/\s+/).join(' ');
}

/** The line that declares the columns, with its ending, if it is among the comments that the text starts with. */
export function headerIn(text: string): Span | undefined {
  for (const { 0: line, index } of text.matchAll(/[^\s\uFEFF].*(?:\r*\n)?/g)) {
    if (!line.startsWith('#')) break;
    if (declaredIn(line) !== undefined) return { start: index, end: index + line.length };
  }
  return undefined;
}

export function layoutIn(head: string): string | undefined {
  const header = headerIn(head);
  return header && declaredIn(head.slice(header.start, header.end));
}

/** Why the lines after a declaration cannot be read in the file's layout, if they cannot. */
export function problemWith(declared: string, { names, places }: Layout): string | undefined {
  if (declared !== names.join(' '))
    return t(
      'The columns change here. A file has the same columns throughout, so keep these sentences in another.',
    );
  const repeated = names.find((name, place) => names.indexOf(name) < place);
  if (repeated !== undefined) return t('The column {0} is named twice.', quoted(repeated));
  return places[Column.form] === ABSENT ? t('The columns do not include FORM.') : undefined;
}
