import { t } from '@vscode/l10n';
import { whyTooComplex } from '../../base/regex-limit';
import { unsupported, wrongType, type Builtin } from '../compiler';
import { unquote } from '../lexer';
import { RuleError } from '../problems';
import type { Node } from '../syntax';
import { predicate, Strings, type Compiled, type Run } from '../values';

function mapped(source: Run<Strings>, change: (text: string) => string): Compiled {
  const result = new Strings();
  const run: Run<Strings> = (sentence, at) => {
    const { items, size } = source(sentence, at);
    result.clear();
    for (let index = 0; index < size; index++) result.add(change(items[index]));
    return result;
  };
  return { type: 'strings', run };
}

function allMatch(source: Run<Strings>, pattern: RegExp): Compiled {
  return predicate((sentence, at) => {
    const { items, size } = source(sentence, at);
    for (let index = 0; index < size; index++) if (!pattern.test(items[index])) return false;
    return size > 0;
  });
}

/** ICU lets any punctuation be escaped, and its `\w` is not just ASCII. */
function fromIcu(pattern: string): string {
  const word = '\\p{L}\\p{M}\\p{Nd}_';
  let inClass = false;
  return pattern.replace(/\\.|&&|[[\]]/gu, (piece) => {
    if (inClass && ['[', '&&', '\\W'].includes(piece)) throw new SyntaxError(piece);
    if (piece === '[' || piece === ']') inClass = piece === '[';
    if (piece === '\\w') return inClass ? word : `[${word}]`;
    if (piece === '\\W') return `[^${word}]`;
    return /^\\[^a-z\d]/iu.test(piece) ? `\\u{${piece.codePointAt(1)?.toString(16)}}` : piece;
  });
}

function patternOf(node: Node): RegExp {
  if (node.quoted === undefined) throw wrongType(node, 'strings');
  const written = unquote(node.quoted, true);
  const refusal = whyTooComplex(written);
  if (refusal) throw new RuleError(node, refusal);
  const source = written.replace(/^\(\?i\)/, '');
  try {
    return new RegExp(`^(?:${fromIcu(source)})$`, source === written ? 'u' : 'iu');
  } catch {
    throw unsupported(node, `regex ${written}`);
  }
}

function unary(make: (source: Run<Strings>) => Compiled): Builtin {
  return { takes: [1, 1], compile: (compiler, [arg]) => make(compiler.as('strings', arg)) };
}

export const STRINGS: Record<string, Builtin> = {
  lower: unary((source) => mapped(source, (text) => text.toLowerCase())),
  upper: unary((source) => mapped(source, (text) => text.toUpperCase())),
  isbig: unary((source) => allMatch(source, /^\p{Lu}/u)),
  hasnum: unary((source) => allMatch(source, /\d/)),
  regex: {
    takes: [2, 2],
    compile(compiler, args) {
      compiler.mayBeSlow = true;
      return allMatch(compiler.as('strings', args[0]), patternOf(args[1]));
    },
  },
  lex: {
    takes: [2, 2],
    compile(compiler, [keys, name]) {
      const [source, result] = [compiler.as('strings', keys), new Strings()];
      if (name.kind !== 'string') throw wrongType(name, 'strings');
      const lexicon = compiler.context.lexicons.get(name.text);
      if (!lexicon) throw new RuleError(name, t('The lexicon "{0}" is not imported.', name.text));
      // A key may have any number of values.
      compiler.mayBeSlow = true;
      const run: Run<Strings> = (sentence, at) => {
        const { items, size } = source(sentence, at);
        result.clear();
        for (let index = 0; index < size; index++)
          for (const value of lexicon.get(items[index]) ?? []) result.add(value);
        return result;
      };
      return { type: 'strings', run };
    },
  },
  affix: {
    takes: [2, 2],
    compile(compiler, args) {
      const length = compiler.integer(args[1]);
      return mapped(compiler.as('strings', args[0]), (text) =>
        length > 0 ? text.slice(0, length) : text.slice(length),
      );
    },
  },
};
