import type { CsvSeparator } from './views';

/** Without this mark, Excel takes UTF-8 for a code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** The apostrophe is here so that taking one off always gives the text back. */
const FORMULA = /^(?:['\t\r\n]|\s*[=+\-@＝＋－＠])/;
const CONSTANT = /^\s*(?:true|false|prawda|fałsz|#\S+)\s*$/i;
/** The words that can be part of a number, a sum, a time or a date, in English and Polish. */
const NUMBER_WORD =
  /^(?:[etr]|[ap]m?|zł|pln|[ivx]+|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|sty|lut|kwi|maj|cze|lip|sie|wrz|paź|lis|gru)\p{L}*)$/iu;

function wouldBeConverted(text: string): boolean {
  if (FORMULA.test(text) || CONSTANT.test(text)) return true;
  return /\d/.test(text) && (text.match(/\p{L}+/gu) ?? []).every((word) => NUMBER_WORD.test(word));
}

/** Quotation marks do not keep a spreadsheet from converting a cell. An apostrophe in front does. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  return `"${wouldBeConverted(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;
}

export function csvRow(cells: readonly (string | number)[], separator: CsvSeparator = ','): string {
  return `${cells.map(csvCell).join(separator)}\r\n`;
}
