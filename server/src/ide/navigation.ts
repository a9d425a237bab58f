import type { Range } from 'vscode-languageserver-types';
import { placeNear } from './annotator/anchors';
import { IS_STOP, nextInText } from './annotator/moves';
import type { DocumentAnalysis } from './document-analysis';
import { tokenAt } from './places';

export interface TokenSearch {
  readonly target: 'doubt' | 'undecided';
  readonly direction: 'next' | 'previous';
}

/** The range of the form of the next or previous doubtful or undecided token. */
export async function findToken(
  analysis: DocumentAnalysis,
  offset: number,
  { target, direction }: TokenSearch,
  signal: AbortSignal,
): Promise<Range | null> {
  const { corpus, lines } = analysis;
  const from = placeNear(corpus, offset);
  if (!from) return null;
  const [order, step] = [target === 'doubt' ? 'doubts' : 'open', direction === 'next' ? 1 : -1] as const;
  // From between tokens, the nearest one may lie in the direction of the search.
  const isAhead =
    tokenAt(corpus, offset)?.token !== from.token && step * (from.base + from.token.start - offset) >= 0;
  const found =
    isAhead && IS_STOP[order](analysis, from) ? from : await nextInText(analysis, from, order, step, signal);
  return found ? lines.rangeOf(found.token.formSpan, found.base) : null;
}
