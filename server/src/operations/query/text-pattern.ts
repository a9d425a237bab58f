/** Regular expressions as corpus tools write them, turned into JavaScript's. */

const WORD = '\\p{L}\\p{M}\\p{N}_';
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  '[:alpha:]': '\\p{L}\\p{M}',
  '[:upper:]': '\\p{Lu}',
  '[:lower:]': '\\p{Ll}',
  '[:digit:]': '0-9',
  '[:alnum:]': '\\p{L}\\p{M}\\p{N}',
  '[:punct:]': '\\p{P}\\p{S}',
  '[:space:]': '\\s',
};

/** JavaScript's own `\w` and `\b` know only the letters of English. */
const OUTSIDE_BRACKETS: Readonly<Record<string, string>> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\b': BOUNDARY,
  '{,': '{0,',
};

function translated(source: string): string {
  let inBrackets = false;
  return source.replace(/\\.|\[:[a-z]+:\]|\{,|[[\]]/gsu, (piece) => {
    if (piece === '[' || piece === ']') inBrackets = piece === '[';
    // With Unicode on, JavaScript refuses an escape that is not needed, such as `\-`.
    if (/^\\[^a-zA-Z\d]/.test(piece)) return `\\u{${piece.codePointAt(1)?.toString(16)}}`;
    if (inBrackets) return piece === '\\w' ? WORD : (POSIX_CLASSES[piece] ?? piece);
    return piece in POSIX_CLASSES ? `[${POSIX_CLASSES[piece]}]` : (OUTSIDE_BRACKETS[piece] ?? piece);
  });
}

/** Flag `i` ignores case, and `x` lets a part of the text match. Throws a SyntaxError. */
export function textPattern(source: string, flags: string): RegExp {
  const body = source.normalize().replace(/^\(\?i\)/, '');
  const mode = flags.includes('i') || source.startsWith('(?i)') ? 'isu' : 'su';
  // Compiled alone first, or `a)|(b` would slip out of the anchors.
  const part = new RegExp(translated(body), mode);
  return flags.includes('x') ? part : new RegExp(`^(?:${part.source})$`, mode);
}
