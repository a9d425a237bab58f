import type { Range } from 'vscode-languageserver-types';
import { isOpen } from '../corpus/choice-state';
import { inSlices } from '../tasks/slices';
import type { DocumentAnalysis } from './document-analysis';
import { tokenAt, tokensBefore, tokensIn, type TokenPlace } from './places';

export interface TokenSearch {
  readonly target: 'doubt' | 'undecided';
  readonly direction: 'next' | 'previous';
}

/** Every token after the one at the offset, wrapping round and ending with it. */
function* tokensWrapping(
  { corpus }: DocumentAnalysis,
  offset: number,
  direction: TokenSearch['direction'],
): Generator<TokenPlace> {
  const current = tokenAt(corpus, offset);
  const start = current ? current.base + current.token.start : offset;
  if (direction === 'previous') {
    yield* tokensBefore(corpus, start);
    yield* tokensBefore(corpus, corpus.length);
  } else {
    for (const place of tokensIn(corpus, { start, end: Infinity })) {
      if (place.token !== current?.token && place.base + place.token.start >= start) yield place;
    }
    yield* tokensIn(corpus, { start: 0, end: start });
  }
}

/** The range of the form of the next or previous doubtful or undecided token. */
export async function findToken(
  analysis: DocumentAnalysis,
  offset: number,
  { target, direction }: TokenSearch,
  signal: AbortSignal,
): Promise<Range | null> {
  let found: Range | null = null;
  await inSlices(tokensWrapping(analysis, offset, direction), signal, (place) => {
    const isTarget = target === 'doubt' ? analysis.isDoubt(place) : !place.block.broken && isOpen(place);
    if (isTarget) found = analysis.lines.rangeOf(place.token.formSpan, place.base);
    return !isTarget;
  });
  return found;
}
