import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Span } from '../../block';
import { quoted } from '../block-builder';
import { partMarker, splitParts, type Part } from '../stream/parts';

/** How an Apertium stream spells its units and analyses. */

export const TITLE = 'Apertium';
/** `cg-proc --trace` keeps a rejected analysis, with this before it. */
export const REJECTED_MARK = '¬';

export interface Piece extends Span {
  /** A `blank` is formatting in brackets. An `unclosed` piece is a `^` or `[` that nothing ends. */
  readonly kind: 'unit' | 'blank' | 'unclosed';
}

/** The offset of the first of these characters that has no backslash before it, or else `end`. */
function unescapedAt(text: string, from: number, end: number, characters: string): number {
  let at = from;
  while (at < end && !characters.includes(text[at])) at += text[at] === '\\' && text[at + 1] !== '\n' ? 2 : 1;
  return Math.min(at, end);
}

/** The next unit or blank. A unit stays on its line, so that a lost `$` costs no other. */
export function nextPiece(text: string, from: number): Piece | undefined {
  const start = unescapedAt(text, from, text.length, '^[');
  if (start === text.length) return undefined;
  const isUnit = text[start] === '^';
  const stop = unescapedAt(text, start + 1, text.length, isUnit ? '$^\n' : ']');
  if (text[stop] !== (isUnit ? '$' : ']')) return { kind: 'unclosed', start, end: stop };
  return { kind: isUnit ? 'unit' : 'blank', start, end: stop + 1 };
}

/** What the slashes in a unit part. */
export function fieldsOf(text: string, unit: Span): Span[] {
  const fields: Span[] = [];
  for (let start = unit.start + 1; start < unit.end;) {
    const end = unescapedAt(text, start, unit.end - 1, '/');
    fields.push({ start, end });
    start = end + 1;
  }
  return fields;
}

export const unescaped = (written: string): string => written.replace(/\\([^])/g, '$1');

export function escaped(text: string): string {
  if (!/[\r\n]/.test(text)) return text.replace(/[[\]{}^$/\\@<>]|^¬/g, '\\$&');
  throw new InputError(t('{0} has a line break, which {1} cannot hold.', quoted(text), TITLE));
}

export interface Analysis {
  readonly parts: Part[];
  readonly lemmaSpan: Span;
  readonly tagSpan: Span;
}

/** After the first lemma: a tag, the lemma of a later part, or the invariable part of a multiword. */
const ITEM = /<((?:[^\\<>\s]|\\\S)+)>|\+((?:[^\\<]|\\[^])+)|(#(?:[^\\<+]|\\[^])*)/y;

/** Undefined if something other than tags follows the lemma. */
export function analysisAt(text: string, { start, end }: Span): Analysis | undefined {
  const lemmaEnd = unescapedAt(text, start, end, '<');
  const rest = text.slice(lemmaEnd, end).trimEnd();
  let lemma = text.slice(start, lemmaEnd);
  const tags: string[] = [];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < rest.length;) {
    const found: (string | undefined)[] | null = ITEM.exec(rest);
    if (!found) return undefined;
    const [, tag, later, invariable] = found;
    if (invariable !== undefined) lemma += invariable;
    else tags.push(tag === undefined ? partMarker(unescaped(later ?? '')) : unescaped(tag));
  }
  const lemmaSpan = { start, end: lemmaEnd };
  const tagSpan = rest === '' ? lemmaSpan : { start: lemmaEnd, end };
  return { parts: splitParts(unescaped(lemma), tags), lemmaSpan, tagSpan };
}

/** With `invariableLast`, the part of a multiword from `#` on follows the tags, as analysers write it. */
export function writtenAnalysis(parts: readonly Part[], invariableLast = false): string {
  const [first, ...later] = parts;
  const cut = invariableLast && first.tags.length > 0 ? first.lemma.search(/(?<=.)#[^+]*\S$/) : -1;
  const [head, invariable] =
    cut < 0 ? [first.lemma, ''] : [first.lemma.slice(0, cut), first.lemma.slice(cut)];
  const written = [{ ...first, lemma: head }, ...later].map(
    ({ lemma, tags }) => escaped(lemma) + tags.map((tag) => `<${tag.replace(/[^@]+/g, escaped)}>`).join(''),
  );
  return written.join('+') + escaped(invariable);
}
