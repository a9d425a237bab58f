import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Block, SourceToken, Span } from '../block';
import { chosenOf, NO_LEMMA, universalTag, type Columns, type Reading, type Token } from '../token';
import { quoted } from './block-builder';

/** For formats in which a word has one reading, perhaps beside other columns of tags. */

const UPOS_WITH_FEATS = /^([A-Z]+)(?:\|(\S+))?$/;
/** The phrases for columns that only a format with columns can hold. */
export const COLUMN_NAMES = ['UPOS', 'XPOS', 'FEATS'];

export function onlyChosen(
  { form }: Token,
  readings: readonly Reading[],
  formatTitle: string,
): Reading | undefined {
  const chosen = chosenOf({ readings });
  if (chosen.length <= 1) return chosen[0];
  throw new InputError(
    t('{0} holds one reading for a word, so {1} cannot have several chosen.', formatTitle, quoted(form)),
  );
}

let unchosenLoss: string | undefined;

/** The reading that a new file gets. Notes the loss of the others. */
export function readingToWrite(token: Token, losses: Set<string>): Reading | undefined {
  const chosen = chosenOf(token);
  // Translated once, since nearly every token may cause it.
  if (chosen.length < token.readings.length) losses.add((unchosenLoss ??= t('readings that are not chosen')));
  if (chosen.length > 1) losses.add('chosen readings after the first of a token');
  return chosen[0];
}

/** Whether the columns hold more than the reading of this layer does. */
export function saysMore({ upos, xpos, feats }: Columns, isUniversal: boolean): boolean {
  return isUniversal ? xpos !== '' || (upos === '' && feats !== '') : upos !== '' || feats !== '';
}

/** A word's lemma and columns, as the members of its token. */
export function annotationOf(
  lemma: string | undefined,
  columns: Columns,
  isUniversal: boolean,
  tagSpan: Span,
): Pick<SourceToken, 'readings' | 'bareLemma' | 'columns'> {
  const tag = isUniversal ? columns.upos && universalTag(columns) : columns.xpos;
  return {
    readings: tag === '' ? [] : [{ lemma: lemma ?? NO_LEMMA, tag, chosen: true, ...tagSpan, tagSpan }],
    bareLemma: tag === '' ? lemma : undefined,
    columns: saysMore(columns, isUniversal) ? columns : undefined,
  };
}

/** The columns that a tag of this layer fills. With no tag, they are empty. */
export function columnsFor(tag: string | undefined, isUniversal: boolean): Partial<Columns> {
  if (!isUniversal) return { xpos: tag ?? '' };
  const parts: (string | undefined)[] | null = tag === undefined ? [] : UPOS_WITH_FEATS.exec(tag);
  if (parts) return { upos: parts[1] ?? '', feats: parts[2] ?? '' };
  throw new InputError(t('{0} is not UPOS with FEATS, such as NOUN|Case=Nom.', quoted(tag ?? '')));
}

/** Phrases for what the words have beside their readings, for `Format.extrasIn`. */
export function columnsIn({ sentence }: Block, isUniversal: boolean): string[] {
  const tokens = sentence?.tokens ?? [];
  const others = isUniversal ? (['xpos'] as const) : (['upos', 'feats'] as const);
  return others
    .filter((name) => tokens.some(({ columns }) => columns?.[name]))
    .map((name) => name.toUpperCase());
}
