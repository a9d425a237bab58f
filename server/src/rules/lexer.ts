import type { Span } from '../corpus/block';

const PATTERNS = {
  string: /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/,
  variable: /\$(?:[stbm]:|[+-]\d+)?[\p{L}_][\p{L}\d_]*/u,
  macro: /![\p{L}\d_]+/u,
  group: /@(?:[a-z]:)?/,
  number: /\d+(?![\p{L}\d_])/u,
  name: /[\p{L}\d_]+|`[^`\r\n]+`/u,
  mark: /:-|\/\*|\S/,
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
    if (kind) lexemes.push({ kind, text: match[0], start: match.index, end: match.index + match[0].length });
  }
  const end = lexemes.at(-1)?.end ?? 0;
  return [...lexemes, { kind: 'end', text: '', start: end, end }];
}

/** An unknown escape keeps its backslash, for the sake of regular expressions. */
export function unquote({ text }: Lexeme): string {
  return text
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(["'\\]))/g, (_, code?: string, plain?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (plain ?? ''),
    )
    .normalize();
}
