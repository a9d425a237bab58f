import { t } from '@vscode/l10n';
import { ExpressionParser } from './expression-parser';
import { lex, unquote, type Lexeme } from './lexer';
import { RuleError, type Problems } from './problems';
import type { FileSyntax, ImportSyntax, Node, RuleSyntax } from './syntax';

const ACTIONS = ['delete', 'select', 'unify', 'relabel', 'mark', 'unmark'];
const RULE_LISTS = ['tag_rules', 'rules'];

function dialectOf(lexemes: readonly Lexeme[]): FileSyntax['dialect'] {
  return lexemes.some(({ kind, text }) => kind === 'macro' || [':-', '#', '<'].includes(text))
    ? 'joskipi'
    : 'wccl';
}

function wcclRule(node: Node): RuleSyntax {
  const [name, ...rest] = node.children;
  const condition = rest[0]?.kind === 'call' && ACTIONS.includes(rest[0].text) ? undefined : rest.shift();
  if (name?.kind !== 'string' || rest.length === 0)
    throw new RuleError(node, t('A rule takes a quoted name, an optional condition, and actions.'));
  return { name: name.text, condition, actions: rest, start: node.start, end: node.end };
}

function importOf(node: Node): ImportSyntax {
  const { children, start, end } = node;
  if (children.length !== 2 || children.some(({ kind }) => kind !== 'string'))
    throw new RuleError(node, t('"import" takes a quoted path and a quoted name.'));
  return { path: children[0].text, name: children[1].text, start, end };
}

export class FileParser {
  readonly file: FileSyntax;
  private readonly parser: ExpressionParser;
  /** The `tag_rules` whose closing bracket is still to come. */
  private openList: Lexeme | undefined;

  constructor(
    text: string,
    private readonly problems: Problems,
  ) {
    const lexemes = lex(text);
    this.file = {
      dialect: dialectOf(lexemes),
      imports: [],
      rules: [],
      groups: [],
      macros: new Map(),
      patterns: [],
    };
    const parser = (this.parser = new ExpressionParser(lexemes, this.file.dialect, problems));
    while (parser.next.kind !== 'end') {
      const start = parser.at;
      if (!problems.attempt(() => (this.part(), true))) this.recover(start);
    }
    if (this.openList)
      problems.add(this.openList, t('This {0} is never closed.', this.openList.text), 'error');
  }

  private part(): void {
    const { parser } = this;
    const { kind, text } = parser.next;
    if (parser.skip(';')) return;
    if (this.openList && parser.skip(')')) this.openList = undefined;
    else if (RULE_LISTS.includes(text)) {
      this.openList = parser.take();
      parser.expect('(');
    } else if (text === 'match_rules') this.skipMatchRules();
    else if (text === 'import') this.file.imports.push(importOf(parser.expression()));
    else if (text === 'rule') {
      this.file.rules.push(wcclRule(parser.expression()));
      parser.skip(',');
    } else if (text === 'delete') this.joskipiRule();
    else if (kind === 'group') this.group();
    else if (kind === 'macro') this.macro();
    else this.pattern();
  }

  /** Skips to the start of the next rule, group or macro, so that one error does not hide the others. */
  private recover(start: number): void {
    const { parser } = this;
    const startsPart = ({ kind, text }: Lexeme): boolean =>
      kind === 'end' ||
      kind === 'group' ||
      (this.file.dialect === 'wccl'
        ? text === 'rule'
        : text === 'delete' ||
          parser.lexemes[parser.at - 1].text === '>' ||
          (kind === 'macro' && parser.lexemes[parser.at + 1].text === '('));
    parser.at = start + 1;
    while (!startsPart(parser.next)) parser.at++;
    if (parser.next.text !== 'rule') this.openList = undefined;
  }

  private skipMatchRules(): void {
    const { parser } = this;
    const keyword = parser.take();
    parser.expect('(');
    for (let depth = 1; depth > 0;) {
      if (parser.next.kind === 'end')
        return this.problems.add(keyword, t('This {0} is never closed.', keyword.text), 'error');
      const { text } = parser.take();
      depth += Number(text === '(') - Number(text === ')');
    }
    this.problems.add(
      keyword,
      t(
        '"match_rules" is not supported, and is left out: its rules mark phrases, and Disamb works on readings.',
      ),
      'warning',
    );
  }

  private joskipiRule(): void {
    const { parser } = this;
    const action = parser.expression();
    const name = parser.skip('#') && parser.next.text !== ':-' ? parser.take().text : undefined;
    parser.expect(':-');
    const condition = parser.expression();
    this.file.rules.push({ name, condition, actions: [action], start: action.start, end: action.end });
  }

  private group(): void {
    const { parser } = this;
    const type = parser.take().text[1];
    if (parser.next.kind !== 'string') throw parser.unexpected();
    const name = unquote(parser.take().text);
    parser.expect('(');
    this.file.groups.push({ name, type, items: parser.list(')', ';') });
  }

  private macro(): void {
    const { parser } = this;
    const lexeme = parser.take();
    const name = lexeme.text.slice(1);
    // The paper leaves out the brackets around a single operator.
    const items = parser.skip('(') ? parser.list(')') : [parser.expression()];
    if (this.file.macros.has(name))
      this.problems.add(
        lexeme,
        t('"{0}" is defined again, and the last definition counts.', lexeme.text),
        'warning',
      );
    this.file.macros.set(name, { name, items });
  }

  /** `classes : numbers and genders # cases < operators >` */
  private pattern(): void {
    const { parser } = this;
    const first = parser.next;
    const ambiguityClass: string[] = [];
    while (!parser.skip('<')) {
      const { kind, text } = parser.take();
      if (kind === 'name') ambiguityClass.push(text);
      else if (![':', '#', ','].includes(text)) throw parser.unexpected(first);
    }
    this.file.patterns.push({ ambiguityClass, items: parser.list('>') });
  }
}
