import type { Span } from '../corpus/block';

const PATTERNS = {
  string: /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/,
  /** It takes all that it would have enclosed, so that this is not scanned again and again. */
  unclosed: /\/\*[^]*|["'][^\r\n]*/,
  variable: /\$(?:[stbm]:|[+-]\d+)?[\p{L}_][\p{L}\d_]*/u,
  macro: /![\p{L}\d_]+/u,
  group: /@(?:[a-z]:)?/,
  number: /\d+(?![\p{L}\d_])/u,
  name: /[\p{L}\d_]+|`[^`\r\n]+`/u,
  mark: /:-|\S/,
};
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//;
const LEXEME = new RegExp(
  [COMMENT.source, ...KINDS.map((kind) => `(${PATTERNS[kind].source})`)].join('|'),
  'gu',
);

export interface Lexeme extends Span {
  readonly kind: keyof typeof PATTERNS | 'end';
  readonly text: string;
}

/** The lexemes of either syntax, without comments. The last is always `end`. */
export function lex(text: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (const match of text.matchAll(LEXEME)) {
    const kind = KINDS.find((_, index) => match[index + 1] !== undefined);
    const own = kind === 'unclosed' ? match[0].slice(0, match[0].startsWith('/') ? 2 : 1) : match[0];
    if (kind) lexemes.push({ kind, text: own, start: match.index, end: match.index + own.length });
  }
  const end = lexemes.at(-1)?.end ?? 0;
  return [...lexemes, { kind: 'end', text: '', start: end, end }];
}

const ESCAPE =
  /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|x\{([\da-fA-F]{1,8})\}|x([\da-fA-F]{1,2})|([0-7]{1,3})|c(.)|(.))/gu;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** Reads ICU's escapes, in which any other character after a backslash stands for itself. */
export function unescaped(text: string): string {
  const character = (whole: string, ...groups: (string | undefined)[]): string => {
    const [short, long, braced, byte, octal, control, other = ''] = groups;
    const hex = short ?? long ?? braced ?? byte;
    const code = hex
      ? parseInt(hex, 16)
      : octal
        ? parseInt(octal, 8)
        : control
          ? control.charCodeAt(0) & 31
          : CONTROLS[other];
    return code === undefined ? other : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  };
  return text.replace(ESCAPE, character).normalize();
}

/** A regular expression, and JOSKIPI, which has no escapes, keep each backslash but those of `\u`, `\\` and quotes. */
export function unquote(quoted: string, keepsBackslashes = false): string {
  const text = quoted.slice(1, -1);
  return keepsBackslashes
    ? text.replace(/\\(?:u[\da-fA-F]{4}|["'\\])/g, unescaped).normalize()
    : unescaped(text);
}
