import type { Range } from 'vscode-languageserver-types';
import type { TextEdit } from '../corpus/block';
import type { DocumentAnalysis } from './document-analysis';
import { blocksAt } from './places';

/** With no range, the whole text is replaced. */
export interface ContentChange {
  readonly range?: Range;
  readonly text: string;
}

/** Joins two edits of one block into one, so that the block is parsed once. */
function joined(analysis: DocumentAnalysis, earlier: TextEdit, later: TextEdit): TextEdit | undefined {
  const [place] = blocksAt(analysis.corpus, earlier.end);
  if (later.start > place.base + place.block.text.length) return undefined;
  const between = place.block.text.slice(earlier.end - place.base, later.start - place.base);
  return { start: earlier.start, end: later.end, text: earlier.text + between + later.text };
}

/**
 * Applies an editor's changes, and returns the offset of the last one.
 * A bulk edit arrives as thousands of changes from the end of the text backwards. None of them moves
 * those that follow it, so they can all be located first.
 */
export function applyChanges(analysis: DocumentAnalysis, changes: readonly ContentChange[]): number {
  let pending: TextEdit[] = [];
  let pendingFrom = { line: Infinity, character: 0 };
  for (const { range, text } of changes) {
    const isBefore =
      range && (range.end.line - pendingFrom.line || range.end.character - pendingFrom.character) < 0;
    if (!isBefore && pending.length > 0) {
      analysis.update(pending);
      pending = [];
    }
    const span = range ? analysis.lines.spanOf(range) : { start: 0, end: analysis.corpus.length };
    const edit = { ...span, text };
    const both = pending.length > 0 && joined(analysis, edit, pending[pending.length - 1]);
    if (both) pending[pending.length - 1] = both;
    else pending.push(edit);
    pendingFrom = analysis.lines.positionAt(span.start);
  }
  analysis.update(pending);
  return pending.at(-1)?.start ?? 0;
}
