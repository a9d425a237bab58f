import { t } from '@vscode/l10n';
import { unquote, type Lexeme } from './lexer';
import { RuleError, type Problems } from './problems';
import type { FileSyntax, Node } from './syntax';

export const DEEPEST = 200;

function nodeAt({ start, end }: Lexeme, kind: Node['kind'], text: string, children: Node[] = []): Node {
  return { kind, text, children, start, end };
}

function isCall(node: Node | undefined, name: string): node is Node {
  return node?.kind === 'call' && node.text === name;
}

/** Reads expressions. The two syntaxes do not clash, so it takes both. */
export class ExpressionParser {
  at = 0;

  constructor(
    readonly lexemes: readonly Lexeme[],
    private readonly dialect: FileSyntax['dialect'],
    private readonly problems: Problems,
  ) {}

  get next(): Lexeme {
    return this.lexemes[this.at];
  }

  take(): Lexeme {
    return this.next.kind === 'end' ? this.next : this.lexemes[this.at++];
  }

  skip(text: string): boolean {
    if (this.next.text !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.skip(text)) throw this.missing(text);
  }

  missing(text: string): RuleError {
    return new RuleError(this.next, t('"{0}" is missing here.', text));
  }

  unexpected(lexeme = this.next): RuleError {
    if (lexeme.kind === 'end') return new RuleError(lexeme, t('The file ends too early.'));
    return new RuleError(
      lexeme,
      lexeme.kind === 'unclosed'
        ? t('This {0} is never closed.', lexeme.text)
        : t('"{0}" is out of place.', lexeme.text),
    );
  }

  /** The items up to and including the closing bracket. */
  list(closing: string, separator = ',', depth = 0): Node[] {
    const items: Node[] = [];
    while (!this.skip(closing)) {
      if (items.length === 0 || this.skip(separator)) {
        if (this.next.text !== closing) items.push(this.expression(depth));
      } else if (
        this.dialect === 'joskipi' &&
        this.lexemes[this.at + 1]?.text === '(' &&
        !['delete', '!'].some((start) => this.next.text.startsWith(start))
      ) {
        this.appendWithoutComma(items, this.expression(depth));
      } else
        throw this.missing(
          this.next.kind === 'end' || this.next.kind === 'mark' ? closing : `${separator}" / "${closing}`,
        );
    }
    return items;
  }

  expression(depth = 0): Node {
    if (depth > DEEPEST) throw new RuleError(this.next, t('The expression is nested too deeply.'));
    let node = this.operand(depth + 1);
    for (let shifts = 0; ['+', '-'].includes(this.next.text) && shifts < DEEPEST; shifts++) {
      const sign = this.take();
      node = nodeAt(sign, 'shift', sign.text + this.digits(), [node]);
    }
    return node;
  }

  /** The TaKIPI paper prints a list of exceptions, `not(and(…), and(…))`, as `not(and(…)) and(…)`. */
  private appendWithoutComma(items: Node[], item: Node): void {
    const last = items.at(-1);
    if (isCall(last, 'not') && isCall(last.children.at(-1), 'and') && isCall(item, 'and')) {
      items[items.length - 1] = { ...last, children: [...last.children, item] };
      this.problems.add(
        item,
        t('A comma is missing, so this is read as one more exception inside the "not" before it.'),
        'warning',
      );
    } else {
      items.push(item);
      this.problems.add(item, t('A comma is missing before this.'), 'warning');
    }
  }

  private digits(): string {
    if (this.next.kind !== 'number') throw this.unexpected();
    return this.take().text;
  }

  private operand(depth: number): Node {
    const first = this.take();
    const { kind, text } = first;
    if (kind === 'string')
      return { ...nodeAt(first, kind, unquote(text, this.dialect === 'joskipi')), quoted: text };
    if (kind === 'number') return nodeAt(first, kind, text);
    if (kind === 'macro') return nodeAt(first, kind, text.slice(1));
    if (kind === 'variable') {
      const [, offset, name] = /^\$([+-]\d+)?(.*)$/.exec(text) ?? [];
      const variable = nodeAt(first, kind, name);
      return offset ? nodeAt(first, 'shift', offset, [variable]) : variable;
    }
    if (kind === 'name') {
      const name = text.replaceAll('`', '');
      if (this.skip('(')) return nodeAt(first, 'call', name, this.list(')', ',', depth));
      if (!this.skip('[')) return nodeAt(first, kind, name);
      const position = this.expression(depth);
      this.expect(']');
      return nodeAt(first, 'accessor', name, [position]);
    }
    if (text === '+' || text === '-') return nodeAt(first, 'number', text + this.digits());
    if (text === '{' || text === '[')
      return nodeAt(first, 'set', text, this.list(text === '{' ? '}' : ']', ',', depth));
    if (text === '(') {
      const inner = this.expression(depth);
      this.expect(')');
      return inner;
    }
    if (text !== '?') throw this.unexpected(first);
    const value = this.expression(depth);
    this.expect('?');
    return nodeAt(first, 'call', 'if', [this.expression(depth), value]);
  }
}
