import { printable } from '../base/wording';

export type Row = readonly string[];

/** A line for each row: its label to the left, and its figures to the right in columns at least this wide. */
export function tableLines(rows: readonly Row[], leastWidth = 0): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widthOf = (column: number): number => Math.max(...cells.map((row) => row.at(column)?.length ?? 0));
  const align = (cell: string, column: number): string =>
    column > 0 ? cell.padStart(Math.max(widthOf(column), leastWidth)) : cell.padEnd(widthOf(0));
  return cells.map((row) => row.map(align).join('  ').trimEnd());
}

/** A blank line goes between paragraphs, and those with no lines are left out. */
export function paragraphs(...all: (readonly string[])[]): string {
  return all.flatMap((lines) => (lines.length > 0 ? `${lines.map(printable).join('\n')}\n` : [])).join('\n');
}
