import { t } from '@vscode/l10n';
import { addTo } from '../base/collections';
import { firstLines } from './formats/lines';

/** Tells running text from tables and markup, which would be tagged as if they were words. */

const LEAST_ROWS = 3;

/** Whether nearly all lines have the same number of cells, and several. */
function isTable(lines: readonly string[], separator: RegExp): boolean {
  const widths = new Map<number, number>();
  for (const line of lines) addTo(widths, line.trim().split(separator).length);
  return [...widths].some(([cells, rows]) => cells >= 2 && rows >= 0.8 * lines.length);
}

/** As in CoNLL-2003: the last word of each line is one of a few labels. */
function hasLabels(lines: readonly string[]): boolean {
  const labels = lines.map((line) => line.trim().split(/ +/).at(-1) ?? '');
  const areLabels =
    labels.every((label) => !/^\p{Ll}+[.,!?]?$/u.test(label)) && new Set(labels).size <= lines.length / 2;
  return lines.length >= 2 * LEAST_ROWS && areLabels && isTable(lines, / +/);
}

function shareOfWords(lines: readonly string[], pattern: RegExp): number {
  const words = lines.flatMap((line) => line.trim().split(/\s+/));
  return words.filter((word) => pattern.test(word)).length / words.length;
}

/** What a text that starts so is, if it is not running text. */
export function otherThanProse(head: string): string | undefined {
  const lines = firstLines(head.slice(0, 32 * 1024)).slice(0, 200);
  const rows = lines.filter((line) => !line.startsWith('#'));
  if (/^(?:\[\s*)?\{\s*"|^\[\s*[["]\s*"?[^"]*",/.test(lines.join(''))) return 'JSON';
  if (
    /^(?:\{\\rtf|%PDF-|\\documentclass|WEBVTT)/.test(lines.at(0) ?? '') ||
    /^\d\d:\d\d:\d\d,\d+ -->/.test(lines.at(1) ?? '')
  )
    return t('markup');
  // A tab after the number or bullet of an item makes no table.
  const hasTabs =
    rows.length > 1 &&
    isTable(
      rows.map((row) => row.replace(/^\s*(?:[-–—•*]|\w{1,3}[.)])\t/, '')),
      /\t/,
    );
  const hasSigns =
    rows.length >= LEAST_ROWS && [/,(?! |\d+\b[^,])/, /;(?! )/, /\|/].some((sign) => isTable(rows, sign));
  if (hasTabs || hasSigns || hasLabels(rows)) return t('a table');
  const isMarked =
    shareOfWords(lines, /<\/?\p{L}[^<>]*>|^\(\p{Lu}+$/u) > 0.2 ||
    shareOfWords(lines, /\S[/_|][A-Za-z][\w:$+-]*$/) > 0.6;
  return isMarked && lines.join(' ').includes(' ') ? t('markup') : undefined;
}
