import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Span } from '../../corpus/block';
import type { QueryErrorDetails } from './views';

/** A parsed query. Spans are offsets into its text. */

export interface Name extends Span {
  readonly text: string;
}

export interface Value extends Name {
  readonly pattern: RegExp;
  /** True for a plain word, which may be another name for a value of the tagset. */
  readonly isWord: boolean;
}

export type Field = 'form' | 'lemma' | 'tag' | 'class' | 'attribute';

export interface Comparison {
  readonly kind: 'comparison';
  readonly field: Field;
  readonly name: Name;
  readonly among: 'chosen' | 'all';
  /** Whether each of those readings must fit, or one is enough. */
  readonly each: boolean;
  readonly value: Value;
}

/** A comparison with a variable, which has one value throughout a match. */
export interface Agreement extends Pick<Comparison, 'name' | 'among' | 'each'> {
  readonly kind: 'agreement';
  readonly variable: Name;
}

export type Inequality = '<' | '<=' | '>' | '>=';

export type Condition =
  | Comparison
  | Agreement
  | { readonly kind: 'probability'; readonly operator: Inequality; readonly bound: number }
  | { readonly kind: 'decided' | 'space' }
  /** The first word of a multiword token whose form fits. */
  | { readonly kind: 'multiword'; readonly form: Comparison }
  | { readonly kind: 'later-word'; readonly part: 'inner' | 'last' }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

/** `<s>` or `</s>`. */
export interface Boundary extends Span {
  readonly kind: 'start' | 'end';
}

export interface TokenPattern {
  readonly kind: 'token';
  /** An index into the query's tests. */
  readonly test: number;
  readonly marked: boolean;
  /** Set where the token is only a part of the word that the query spells. */
  readonly isSegment?: boolean;
}

export type Pattern =
  | TokenPattern
  | Boundary
  /** A word is a choice of the ways to cut it. `left` is the sequence before `^`. */
  | { readonly kind: 'sequence' | 'left' | 'choice' | 'word'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly part: Pattern; readonly least: number; readonly most: number };

export interface Query {
  readonly pattern: Pattern;
  /** What each pair of brackets asks of a token. */
  readonly tests: readonly Condition[];
  readonly comparisons: readonly Comparison[];
  readonly agreements: readonly Agreement[];
  /** For the test of a word's first segment, the test of the word as one token. */
  readonly wholeWords: ReadonlyMap<number, number>;
  /** Whether `within p` asks for hits across sentences, which are not found. */
  readonly wantsParagraphs: boolean;
  /** Whether it has `^`. */
  readonly aligns: boolean;
  readonly hasMark: boolean;
  readonly asksModel: boolean;
}

const FIELDS = new Map<string, Field>([
  ['orth', 'form'],
  ['word', 'form'],
  ['form', 'form'],
  ['base', 'lemma'],
  ['lemma', 'lemma'],
  ['tag', 'tag'],
  ['ctag', 'tag'],
  ['xpos', 'tag'],
  ['pos', 'class'],
  ['class', 'class'],
  ['upos', 'class'],
]);

export const FIELD_NAMES = [...FIELDS.keys()];

export function fieldNamed(name: string): Field {
  return FIELDS.get(name.toLowerCase()) ?? 'attribute';
}

export class QueryError extends InputError {
  override readonly name = 'QueryError';
  /** Where in the query the mistake is. */
  readonly fault: QueryErrorDetails;

  constructor({ start, end }: Span, problem: string) {
    super(t('Column {0} of the query: {1}', start + 1, problem));
    this.fault = { message: this.message, column: start + 1, length: Math.max(1, end - start) };
  }
}
