import { inert } from '../../../common/wording';

/** Corpus text for a one-line label or a notification. */
export function asLabel(text: string, limit = 80): string {
  const shown = text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return inert(shown.replace(/\s+/g, ' '));
}

export function readingLabel({ lemma, tag }: { readonly lemma: string; readonly tag: string }): string {
  return `${asLabel(lemma, 40)} ${asLabel(tag)}`.trim();
}

/** `file:line:column`, which terminals and editors can follow. */
export function placeName(
  file: string,
  { line, column }: { readonly line: number; readonly column: number },
): string {
  return `${file}:${line}:${column}`;
}

/** Corpus text and file names must not break a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Control}/gu, (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Escapes the characters that could reorder or break a line of the terminal, besides ASCII's control characters. */
export function withoutReordering(text: string): string {
  return text.replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
