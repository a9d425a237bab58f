import { Labels } from './frequencies';
import { hitOf } from './hits';
import type { Found } from './searcher';
import type { CsvSeparator, Frequency } from './views';

/** Without it, Excel takes UTF-8 for a code page. */
const BYTE_ORDER_MARK = '\uFEFF';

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

export class Csv {
  private readonly labels = [new Labels('lemma'), new Labels('tag')];

  constructor(
    private readonly separator: CsvSeparator,
    private readonly context?: number,
  ) {}

  hitsHead(): string {
    const names = ['file', 'line', 'column', 'sentence', 'token', 'left', 'match', 'right', 'lemma', 'tag'];
    return BYTE_ORDER_MARK + this.row(names);
  }

  *hits(found: Found): Iterable<string> {
    const labels = this.labels.map((label) => label.in(found));
    for (const match of found.matches) {
      const hit = hitOf(found, match, this.context);
      const place = [hit.file, hit.line, hit.column, hit.sentence, hit.token];
      yield this.row([...place, hit.left, hit.match, hit.right, ...labels.map((labelOf) => labelOf(match))]);
    }
  }

  frequencies(by: string, rows: readonly Frequency[]): string {
    const body = rows.map(({ value, count }) => this.row([value, count]));
    return BYTE_ORDER_MARK + this.row([by, 'count']) + body.join('');
  }

  private row(cells: readonly (string | number)[]): string {
    return `${cells.map(csvCell).join(this.separator)}\r\n`;
  }
}
