import type { MarkupKind } from 'vscode-languageserver-types';
import { asLabel } from '../base/wording';

/** Markdown or plain text. All that comes from a corpus or a model must pass through `text` or `code`. */
export interface Markup {
  readonly kind: MarkupKind;
  readonly lineBreak: string;
  text(text: string): string;
  code(text: string): string;
  strong(marked: string): string;
  /** The first column holds numbers. */
  table(rows: readonly (readonly string[])[]): string;
}

const TEXT_LIMIT = 300;

/** Every mark is escaped, since even `:`, `.` and `@` make links of bare addresses. */
function escapeMarkdown(text: string): string {
  return asLabel(text, TEXT_LIMIT).replace(/[!-$&-+\-./:<-@[-`{-~]/g, '\\$&');
}

export const MARKDOWN: Markup = {
  kind: 'markdown',
  lineBreak: '  \n',
  text: escapeMarkdown,
  code: (text) => (/^[\p{L}\p{N}:._-]{1,80}$/u.test(text) ? `\`${text}\`` : escapeMarkdown(text)),
  strong: (marked) => (marked === '' ? '' : `**${marked.trim()}**`),
  table(rows) {
    const header = [rows[0].map(() => ''), rows[0].map((_, column) => (column === 0 ? '--:' : ':--'))];
    return [...header, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  },
};

export const PLAIN_TEXT: Markup = {
  kind: 'plaintext',
  lineBreak: '\n',
  text: (text) => asLabel(text, TEXT_LIMIT),
  code: (text) => asLabel(text, TEXT_LIMIT),
  strong: (marked) => marked,
  table(rows) {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
    const pad = (cell: string, column: number): string =>
      column === 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
    return rows.map((cells) => cells.map(pad).join('  ').trimEnd()).join('\n');
  },
};
