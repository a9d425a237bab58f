import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Span } from '../block';
import { quoted, replacementFix, type BlockBuilder } from './block-builder';

/** Helpers for the formats that have tab-separated lines and a blank line after each sentence. */

const CR = 13;
const TAB = 9;
const SPACE = 32;
const BYTE_ORDER_MARK = 0xfeff;
const CONTENT = /[^ \t\r\n\uFEFF]/g;
const BLANK_LINE = /\n[ \t\r]*\n/g;

/** No fix is looked for in a longer line, since the search is slow. */
export const LONGEST_FIXED_LINE = 1000;

/** Reports a space that stands for a tab, with a fix that puts `fixed` in place of the span. */
export function reportSpaceForTab(block: BlockBuilder, span: Span, message: string, fixed: string): void {
  block.error(span, message, replacementFix(span, fixed, t('Put a tab in place of the space')));
}

/** A block runs through the first blank line after its content. Further blank lines belong to the next block. */
export function blankLineEnd(text: string, start: number): number | undefined {
  CONTENT.lastIndex = start;
  if (!CONTENT.test(text)) return undefined;
  BLANK_LINE.lastIndex = CONTENT.lastIndex;
  return BLANK_LINE.test(text) ? BLANK_LINE.lastIndex : undefined;
}

/** The first lines of a file that are not blank, to recognise it by. */
export function firstLines(head: string): string[] {
  return head
    .replace(/^[\s\uFEFF]+/, '')
    .split(/\r?\n/, 1000)
    .filter((line) => line.trim() !== '');
}

/** Steps through the lines of a block that are not blank. As a span, it is the line without its ending. */
export class LineCursor implements Span {
  start = 0;
  end = 0;
  /** The span from the first line to the current one. */
  readonly content = { start: -1, end: -1 };
  /** Whether the block starts with a blank line, so that two blank lines follow the sentence before it. */
  afterBlankLine = false;
  private readonly text: string;
  private next = 0;

  constructor(block: BlockBuilder) {
    this.text = block.text;
    const at = this.text.includes('\r') ? this.text.search(/\r(?!\r*(?:\n|$))/) : -1;
    if (at >= 0)
      block.error({ start: at, end: at + 1 }, t('A line ends in CR alone. Save the file with LF or CRLF.'));
  }

  advance(): boolean {
    const { text } = this;
    while (this.next < text.length) {
      const start = text.charCodeAt(this.next) === BYTE_ORDER_MARK ? this.next + 1 : this.next;
      let end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      this.next = end + 1;
      while (end > start && text.charCodeAt(end - 1) === CR) end--;

      let at = start;
      while (at < end && (text.charCodeAt(at) === TAB || text.charCodeAt(at) === SPACE)) at++;
      if (at < end) {
        this.start = start;
        this.end = this.content.end = end;
        if (this.content.start < 0) this.content.start = start;
        return true;
      }
      if (this.content.start < 0) this.afterBlankLine = true;
    }
    return false;
  }
}

/** Where the field that starts here ends: at the next tab, or at the end of the line. */
export function fieldEnd(text: string, start: number, lineEnd: number): number {
  let at = start;
  while (at < lineEnd && text.charCodeAt(at) !== TAB) at++;
  return at;
}

/** The span without the spaces around it. */
export function trimmed(text: string, start: number, end: number): Span {
  while (start < end && text.charCodeAt(start) === SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
  return { start, end };
}

/** The ending of the line that ends here or, if that is the last and has none, of the one before it. */
export function lineEndingAt(text: string, lineEnd: number): string {
  const last = lineEnd < text.length ? lineEnd : text.lastIndexOf('\n') - 1;
  return text.charCodeAt(last) === CR ? '\r\n' : '\n';
}

/** Where the line above the one that starts here ends, before its line ending. */
export function endOfLineAbove(text: string, lineStart: number): number {
  let end = text.lastIndexOf('\n', lineStart);
  while (text.charCodeAt(end - 1) === CR) end--;
  return end;
}

/** These formats have no escapes, so what would break a line or a field is refused. */
export function asField(
  value: string,
  what: 'form' | 'lemma' | 'sentence id',
  formatTitle: () => string,
): string {
  if (!/[\t\r\n]/.test(value)) return value;
  const field = { form: t('The form'), lemma: t('The lemma'), 'sentence id': t('The sentence id') }[what];
  throw new InputError(
    t('{0} {1} has a tab or a line break, which {2} cannot hold.', field, quoted(value), formatTitle()),
  );
}

/** A form starts its line, where a space or a byte order mark would not be read back. */
export function asForm(form: string, formatTitle: () => string): string {
  if (/^[^ \uFEFF]/.test(form)) return asField(form, 'form', formatTitle);
  throw new InputError(
    t('The form {0} is empty or starts with a space, which {1} cannot hold.', quoted(form), formatTitle()),
  );
}

/** The tag, unless it has white space or is one of the marks that the format reserves. */
export function asTag(
  tag: string,
  reserved: readonly string[],
  formatTitle: () => string,
  valid = /^\S+$/,
): string {
  if (valid.test(tag) && !reserved.includes(tag)) return tag;
  throw new InputError(t('{0} cannot stand as a tag in {1}.', quoted(tag), formatTitle()));
}
