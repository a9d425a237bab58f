import { t } from '@vscode/l10n';
import { sum } from '../../base/collections';
import { messageOf } from '../../base/errors';
import { Scanner } from './scanner';
import {
  fieldNamed,
  QueryError,
  type Comparison,
  type Condition,
  type Inequality,
  type Name,
  type Pattern,
  type Query,
  type Value,
} from './syntax';
import { textPattern } from './text-pattern';

/** The most tokens that a query may spell out, with `{n,m}` counted in full. */
const MAX_SIZE = 1000;

const WORD = /[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_:-]*/u;
/** The curly quotation marks come with a query that is pasted from a paper. */
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[„“”](?:\\.|[^“”\\])*[“”]/s;
const QUOTATION_MARK = /["'„“”]/;
const WITHIN = /within\s+(?:s|<s\s*\/>)\s*;?\s*$|;\s*$/;
const ANY_TOKEN: Condition = { kind: 'and', operands: [] };

function sizeOf(pattern: Pattern): number {
  if (pattern.kind === 'token') return 1;
  if (pattern.kind !== 'repeat') return sum(pattern.parts.map(sizeOf));
  return sizeOf(pattern.part) * Math.max(1, pattern.most === Infinity ? pattern.least : pattern.most);
}

class Parser {
  private readonly tests: Condition[] = [];
  private readonly comparisons: Comparison[] = [];
  private hasMark = false;
  private asksModel = false;

  constructor(private readonly input: Scanner) {}

  query(): Query {
    const pattern = this.choice();
    this.input.take(WITHIN);
    this.input.expect(/$/, t('a token, such as [pos=adj] or a word'));
    const { tests, comparisons, hasMark, asksModel } = this;
    return { pattern: this.withinLimit(pattern, 0), tests, comparisons, hasMark, asksModel };
  }

  private choice(): Pattern {
    return { kind: 'choice', parts: this.separated(/\|/, () => this.sequence()) };
  }

  private sequence(): Pattern {
    const parts = [this.repeat()];
    while (!this.input.sees(/[|)]|$/) && !this.input.sees(WITHIN)) parts.push(this.repeat());
    return { kind: 'sequence', parts };
  }

  private repeat(): Pattern {
    const { input } = this;
    const part = this.atom();
    const start = input.at;
    const sign = input.take(/[?*+]/)?.text;
    if (sign) return { kind: 'repeat', part, least: Number(sign === '+'), most: sign === '?' ? 1 : Infinity };
    if (!input.take(/\{/)) return part;
    const least = Number(input.sees(/,/) ? 0 : input.expect(/\d{1,9}/, t('a number')).text);
    const most = input.take(/,/) ? Number(input.take(/\d{1,9}/)?.text ?? Infinity) : least;
    const { end } = input.expect(/\}/, '}');
    if (most < least) throw new QueryError({ start, end }, t('The smaller number must come first.'));
    return this.withinLimit({ kind: 'repeat', part, least, most }, start);
  }

  private withinLimit(pattern: Pattern, start: number): Pattern {
    if (sizeOf(pattern) <= MAX_SIZE) return pattern;
    throw new QueryError(
      { start, end: this.input.end },
      t('The query is longer than the limit of {0} tokens. Use * or + for long runs.', MAX_SIZE),
    );
  }

  private atom(): Pattern {
    const { input } = this;
    if (input.take(/\(/)) return this.closedBy(/\)/, ')', () => this.choice());
    const mark = input.take(/@/);
    if (mark && this.hasMark) throw new QueryError(mark, t('Only one token can be marked with @.'));
    this.hasMark ||= mark !== undefined;
    return { kind: 'token', test: this.tests.push(this.token()) - 1, marked: mark !== undefined };
  }

  private token(): Condition {
    const { input } = this;
    if (input.take(/\[\s*\]/)) return ANY_TOKEN;
    if (input.take(/\[/)) return this.closedBy(/\]/, t('&, | or ]'), () => this.disjunction());
    const value = this.value(t('a token, such as [pos=adj] or a word'));
    if (input.sees(/!?[=~]/))
      throw new QueryError(value, t('A condition goes in square brackets, as in [pos=adj].'));
    return this.comparison({ ...value, text: 'orth' }, '=', value);
  }

  private disjunction(): Condition {
    return { kind: 'or', operands: this.separated(/\|/, () => this.conjunction()) };
  }

  private conjunction(): Condition {
    return { kind: 'and', operands: this.separated(/&/, () => this.condition()) };
  }

  private condition(): Condition {
    const { input } = this;
    if (input.take(/!/)) return { kind: 'not', operand: input.nested(() => this.condition()) };
    if (input.take(/\(/)) return this.closedBy(/\)/, t('&, | or )'), () => this.disjunction());
    const name = input.expect(/[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/u, t('a condition, such as pos=adj'));
    if (/^decided$/i.test(name.text)) return { kind: 'decided' };
    if (/^undecided$/i.test(name.text)) return { kind: 'not', operand: { kind: 'decided' } };
    if (/^prob(ability)?$/i.test(name.text)) return this.probability();
    if (input.sees(/[\]|&)]/)) {
      const advice = t('"{0}" is no condition. Write one like pos=adj, or pos="adj|ppas".', name.text);
      throw new QueryError(name, advice);
    }
    const operator = input.expect(/!?(?:==?|~~?)/, t('=, ==, ~, ~~ or !=')).text;
    const comparison = this.comparison(name, operator.replace('!', ''), this.value(t('a value')));
    return operator.startsWith('!') ? { kind: 'not', operand: comparison } : comparison;
  }

  private probability(): Condition {
    const operator = this.input.expect(/[<>]=?/, t('<, <=, > or >=')).text as Inequality;
    const written = this.input.expect(/(?:\d*[.,])?\d+%?/, t('a number'));
    const bound = parseFloat(written.text.replace(',', '.')) / (written.text.endsWith('%') ? 100 : 1);
    if (bound > 1) throw new QueryError(written, t('A probability is from 0 to 1, such as 0.9 or 90%.'));
    this.asksModel = true;
    return { kind: 'probability', operator, bound };
  }

  private comparison(name: Name, operator: string, value: Value): Comparison {
    const comparison: Comparison = {
      kind: 'comparison',
      field: fieldNamed(name.text),
      name,
      among: operator.startsWith('=') ? 'chosen' : 'all',
      each: operator.length === 2,
      value,
    };
    this.comparisons.push(comparison);
    return comparison;
  }

  private value(wanted: string): Value {
    const { input } = this;
    const start = input.at;
    const quoted = input.take(QUOTED);
    if (!quoted && input.sees(QUOTATION_MARK))
      throw new QueryError({ start, end: input.text.length }, t('The quotation mark is not closed.'));
    const word = quoted ?? input.take(WORD);
    if (!quoted && input.sees(/[.,\\^]/)) {
      const advice = t('Put a regular expression or punctuation in quotation marks: "dom.*", "\\.".');
      throw new QueryError({ start, end: input.at + 1 }, advice);
    }
    if (!word) return input.lacks(wanted);
    const text = (quoted ? word.text.slice(1, -1) : word.text).normalize();
    const flags = this.flags();
    try {
      const isWord = WORD.exec(text)?.[0] === text && !flags.includes('x');
      return { ...word, text, pattern: textPattern(text, flags), isWord };
    } catch (error) {
      const cause = messageOf(error).split(': ').at(-1) ?? '';
      throw new QueryError(
        word,
        t('The regular expression is not valid ({0}). Put \\ before a sign that stands for itself.', cause),
      );
    }
  }

  private flags(): string {
    if (this.input.take(/%c\b/)) return 'i';
    const flags = this.input.take(/\/\p{L}*/u);
    if (!flags || /^\/[ixIX]+$/.test(flags.text)) return flags?.text ?? '';
    throw new QueryError(flags, t('The flags are /i, to ignore case, and /x, to match a part.'));
  }

  private separated<Item>(separator: RegExp, read: () => Item): Item[] {
    const items = [read()];
    while (this.input.take(separator)) items.push(read());
    return items;
  }

  private closedBy<Item>(closing: RegExp, wanted: string, read: () => Item): Item {
    const item = this.input.nested(read);
    this.input.expect(closing, wanted);
    return item;
  }
}

/** Throws a QueryError. Whether the names are in a tagset is for `checkNames` to say. */
export function parseQuery(text: string): Query {
  return new Parser(new Scanner(text)).query();
}
