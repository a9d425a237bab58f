import type { Format } from '../../format';

/** A pattern for `findMarkup`. */
export function markupPattern(source: string): RegExp {
  return new RegExp(`<(?:!--|!\\[CDATA\\[|${source})`, 'g');
}

/** The next match outside comments and CDATA sections, found much faster than by scanning every tag. */
export function findMarkup(text: string, from: number, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = from;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0][1] !== '!') return match;
    const close = text.indexOf(match[0] === '<!--' ? '-->' : ']]>', pattern.lastIndex);
    if (close < 0) return undefined;
    pattern.lastIndex = close;
  }
  return undefined;
}

/** A block ends after the first end of a sentence that follows a token; or, if that is missing, before the next start. */
export function sentenceEnds(tokenStart: RegExp, sentenceTag: RegExp): Format['blockEnd'] {
  return (text, start) => {
    const token = findMarkup(text, start, tokenStart);
    const boundary = token && findMarkup(text, token.index, sentenceTag);
    if (!boundary) return undefined;
    return boundary[0][1] === '/' ? boundary.index + boundary[0].length : boundary.index;
  };
}
