import { t } from '@vscode/l10n';
import type { Problem, TextEdit } from './block';

/**
 * A spreadsheet saves a cell that has a quotation mark, a comma or a semicolon between quotation marks, and doubles
 * those within. Some quote every cell of text. No corpus format does, and `"` is an ordinary form in all of them.
 */

const QUOTED_CELL = /(?<![^\t\n\uFEFF])"((?:[^"\t\r\n]|""){1,65536})"(?= *(?:[\t\r\n]|$))/g;
const QUOTED_COMMENT = /^\uFEFF?"# [^\t\r\n]*"[\t ]*\r?$/m;
/** Two cells or more, each quoted unless it is a number. */
const QUOTED_ROW = /^\uFEFF?[\d\t]*(?:"[^\t\r\n]+"(?:\t[\d.\t]*|(?= *\r?$))){2,} *\r?$/m;
/** The empty cells with which a spreadsheet fills up a comment or a blank line. */
const PADDING = /^(\uFEFF?(?:"?#[^\t\r\n]*)?)(\t+)(?=\r?$)/gm;

function quotedCells(text: string): TextEdit[] {
  return [...text.matchAll(QUOTED_CELL)].map(({ 0: cell, 1: content, index }) => ({
    start: index,
    end: index + cell.length,
    text: content.replaceAll('""', '"'),
  }));
}

/** The edits that undo a spreadsheet's quoting in a block. None where the marks may be the text's own. */
export function unquoting(text: string): TextEdit[] {
  if (!text.includes('"')) return [];
  const cells = quotedCells(text);
  if (cells.length === 0 || QUOTED_COMMENT.test(text)) return cells;
  // A spreadsheet would have quoted that mark too.
  if (text.replace(QUOTED_CELL, '').includes('"')) return [];
  return cells.some((cell) => /[",;]/.test(cell.text)) || QUOTED_ROW.test(text) ? cells : [];
}

export function unpadding(text: string): TextEdit[] {
  return [...text.matchAll(PADDING)].map(({ 0: line, 1: content, index }) => ({
    start: index + content.length,
    end: index + line.length,
    text: '',
  }));
}

/** The start of a file with every quoted cell bare, to recognise its format by. */
export function withoutQuoting(head: string): string {
  return head.replace(QUOTED_CELL, '$1');
}

/** One problem for a block, at its first quoted cell. */
export function quotingProblem(text: string): Problem | undefined {
  const cell = unquoting(text).at(0);
  if (!cell) return undefined;
  const message = t(
    'The sentence has spreadsheet quoting: cells were put in quotation marks when the file was saved. A quick fix in the editor undoes it.',
  );
  return { start: cell.start, end: cell.end, message, severity: 'error' };
}
