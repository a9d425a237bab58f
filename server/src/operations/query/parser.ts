import { t } from '@vscode/l10n';
import { sum } from '../../base/collections';
import { messageOf } from '../../base/errors';
import { whyTooComplex } from '../../base/regex-limit';
import { automatonOf } from './automaton';
import { Scanner } from './scanner';
import {
  fieldNamed,
  QueryError,
  type Agreement,
  type Comparison,
  type Condition,
  type Inequality,
  type Name,
  type Pattern,
  type Query,
  type TokenPattern,
  type Value,
} from './syntax';
import { textPattern } from './text-pattern';
import { refuseUnsupported } from './unsupported';
import { cutsOf } from './word-cuts';

/** The most tokens that a query may spell out, with `{n,m}` counted in full. */
const MAX_SIZE = 1000;
/** A word counts as one token, unless all the ways to cut it have more than this. A multiword token takes three. */
const SEGMENTS_PER_WORD = 13;

const WORD = /[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_:-]*/u;
/** The curly quotation marks come with a query that is pasted from a paper. */
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[„“”](?:\\.|[^“”\\])*[“”]/s;
const QUOTATION_MARK = /["'„“”]/;
const ENDING = /within(?:\s+[sp]|\s*<[sp]\s*\/?>)\s*(?:;\s*)?$|;\s*$/i;
const ANY_TOKEN: Condition = { kind: 'and', operands: [] };
const AFTER_SPACE: Condition = { kind: 'space' };
const JOINED: Condition = { kind: 'not', operand: AFTER_SPACE };

function sizeOf(pattern: Pattern): number {
  if ('parts' in pattern)
    return Math.ceil(sum(pattern.parts.map(sizeOf)) / (pattern.kind === 'word' ? SEGMENTS_PER_WORD : 1));
  if (pattern.kind !== 'repeat') return 1;
  return sizeOf(pattern.part) * Math.max(1, pattern.most === Infinity ? pattern.least : pattern.most);
}

function scopeOf(operator: string): Pick<Comparison, 'among' | 'each'> {
  return { among: operator.startsWith('=') ? 'chosen' : 'all', each: operator.length === 2 };
}

function mayBeLong(pattern: Pattern): boolean {
  if (pattern.kind === 'repeat') return pattern.most > 1 || mayBeLong(pattern.part);
  if (!('parts' in pattern) || pattern.kind === 'word') return false;
  return (pattern.kind === 'sequence' && pattern.parts.length > 1) || pattern.parts.some(mayBeLong);
}

class Parser {
  private readonly tests: Condition[] = [];
  private readonly comparisons: Comparison[] = [];
  private readonly agreements: Agreement[] = [];
  private readonly wholeWords = new Map<number, number>();
  private hasBoundary = false;
  private aligns = false;
  private hasMark = false;
  private asksModel = false;

  constructor(private readonly input: Scanner) {}

  query(): Query {
    const pattern = this.choice();
    const ending = this.input.take(ENDING)?.text ?? '';
    this.input.expect(/$/, t('a token, such as [pos=adj] or a word'));
    this.withinLimit(pattern, 0);
    if (this.hasBoundary && automatonOf(pattern).states.length === 0)
      throw new QueryError({ start: 0, end: this.input.end }, t('A hit needs a token, as in <s> [].'));
    const { tests, comparisons, agreements, wholeWords, aligns, hasMark, asksModel } = this;
    const wantsParagraphs = /p/i.test(ending) && mayBeLong(pattern);
    return {
      pattern,
      tests,
      comparisons,
      agreements,
      wholeWords,
      wantsParagraphs,
      aligns,
      hasMark,
      asksModel,
    };
  }

  private choice(): Pattern {
    return { kind: 'choice', parts: this.separated(/\|/, () => this.sequence()) };
  }

  private sequence(): Pattern {
    const { input } = this;
    let parts: Pattern[] = [];
    while (!input.sees(/[|)]|$/) && !input.sees(ENDING)) {
      const caret = input.take(/\^/);
      if (caret) {
        if (parts.length === 0 || parts[0].kind === 'left' || input.sees(/[|)^]|$/) || input.sees(ENDING))
          throw new QueryError(
            caret,
            t('^ goes once between two tokens, to align the hits there. A sentence starts with <s>.'),
          );
        parts = [{ kind: 'left', parts }];
        this.aligns = true;
      }
      if (parts.length > 0) refuseUnsupported(input, 'laterToken');
      parts.push(this.repeat());
    }
    if (parts.length === 0) input.lacks(t('a token, such as [pos=adj] or a word'));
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
    refuseUnsupported(input, 'token');
    const boundary = input.take(/<\/?s\s*>/i);
    if (boundary) {
      this.hasBoundary = true;
      return { ...boundary, kind: boundary.text.includes('/') ? 'end' : 'start' };
    }
    if (input.take(/\(/)) return this.closedBy(/\)/, ')', () => this.choice());
    const mark = input.take(/@/);
    if (mark && this.hasMark) throw new QueryError(mark, t('Only one token can be marked with @.'));
    this.hasMark ||= mark !== undefined;
    if (mark) refuseUnsupported(input, 'token');
    const marked = mark !== undefined;
    if (input.take(/\[\s*\]/)) return this.token(ANY_TOKEN, marked);
    if (!input.take(/\[/)) return this.word(marked);
    return this.token(
      this.closedBy(/\]/, t('&, | or ]'), () => this.disjunction()),
      marked,
    );
  }

  private token(condition: Condition, marked: boolean): TokenPattern {
    return { kind: 'token', test: this.tests.push(condition) - 1, marked };
  }

  /** A bare word also matches the tokens that it is cut into, with no space between them, and a multiword token. */
  private word(marked: boolean): Pattern {
    const { input } = this;
    const isBare = !input.sees(QUOTATION_MARK);
    const value = this.value(t('a token, such as [pos=adj] or a word'));
    if (input.sees(/!?[=~]/))
      throw new QueryError(value, t('A condition goes in square brackets, as in [pos=adj].'));
    const form = (own: Value): Comparison => this.comparison({ ...value, text: 'orth' }, '=', own);
    const asWritten = form(value);
    const whole = this.token(asWritten, marked);
    if (!isBare || !value.isWord) return whole;
    const cuts = cutsOf(value.text).map((segments): Pattern => {
      const [host, ...others] = segments.map((text) =>
        form({ ...value, text, pattern: textPattern(text, value.pattern.flags) }),
      );
      const first = { ...this.token(host, marked), isSegment: true };
      this.wholeWords.set(first.test, whole.test);
      const rest = others.map((other) => this.token({ kind: 'and', operands: [JOINED, other] }, false));
      return { kind: 'sequence', parts: [first, ...rest] };
    });
    return { kind: 'word', parts: [whole, ...cuts, this.multiword(asWritten, marked)] };
  }

  private multiword(form: Comparison, marked: boolean): Pattern {
    const first = { ...this.token({ kind: 'multiword', form }, marked), isSegment: true };
    const [inner, last] = (['inner', 'last'] as const).map((part) =>
      this.token({ kind: 'later-word', part }, false),
    );
    return {
      kind: 'sequence',
      parts: [first, { kind: 'repeat', part: inner, least: 0, most: Infinity }, last],
    };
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
    refuseUnsupported(input, 'condition');
    const name = input.expect(/[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/u, t('a condition, such as pos=adj'));
    if (/^decided$/i.test(name.text)) return { kind: 'decided' };
    if (/^undecided$/i.test(name.text)) return { kind: 'not', operand: { kind: 'decided' } };
    if (/^prob(ability)?$/i.test(name.text)) return this.probability();
    if (input.sees(/[\]|&)]/)) {
      const advice = t('"{0}" is no condition. Write one like pos=adj, or pos="adj|ppas".', name.text);
      throw new QueryError(name, advice);
    }
    refuseUnsupported(input, 'operator');
    const operator = input.expect(/!?(?:==?|~~?)/, t('=, ==, ~, ~~ or !=')).text;
    const comparison = this.compared(name, operator.replace('!', ''));
    return operator.startsWith('!') ? { kind: 'not', operand: comparison } : comparison;
  }

  /** Reads what follows the operator. */
  private compared(name: Name, operator: string): Condition {
    const { input } = this;
    const space = /^space$/i.test(name.text) && input.take(/\d+\b|"\d+"|'\d+'/);
    if (space) return /[1-9]/.test(space.text) ? AFTER_SPACE : JOINED;
    refuseUnsupported(input, 'value');
    const variable = input.take(/\$\d+/);
    if (!variable) return this.comparison(name, operator, this.value(t('a value'), true));
    if (!['class', 'attribute'].includes(fieldNamed(name.text)))
      throw new QueryError(
        variable,
        t('A variable is not supported for {0}, only for pos or an attribute.', name.text),
      );
    const agreement: Agreement = { kind: 'agreement', name, ...scopeOf(operator), variable };
    this.agreements.push(agreement);
    return agreement;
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
      ...scopeOf(operator),
      value,
    };
    this.comparisons.push(comparison);
    return comparison;
  }

  private value(wanted: string, inBrackets = false): Value {
    const { input } = this;
    const start = input.at;
    const quoted = input.take(QUOTED);
    if (!quoted && input.sees(QUOTATION_MARK))
      throw new QueryError({ start, end: input.text.length }, t('The quotation mark is not closed.'));
    const word = quoted ?? input.take(WORD);
    if (!quoted && input.sees(inBrackets ? /[.,\\^]/ : /[.,\\]/)) {
      const advice = t('Put a regular expression or punctuation in quotation marks: "dom.*", "\\.".');
      throw new QueryError({ start, end: input.at + 1 }, advice);
    }
    if (!word) return input.lacks(wanted);
    const text = (quoted ? word.text.slice(1, -1) : word.text).normalize();
    const flags = this.flags();
    const refusal = whyTooComplex(text);
    if (refusal) throw new QueryError(word, refusal);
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
    const flags = this.input.take(/[/%]\p{L}*/u);
    if (!flags || /^\/[ixIX]+$/.test(flags.text)) return flags?.text ?? '';
    throw new QueryError(
      flags,
      t('{0} is not supported. The flags are /i or %c, to ignore case, and /x, to match a part.', flags.text),
    );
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
