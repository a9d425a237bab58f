import type { Span } from '../corpus/block';

/** An expression of either syntax. Its place is that of its first lexeme. */
export interface Node extends Span {
  /**
   * - `call`: `text(children)`. `? a ? b` is read as `if(b, a)`.
   * - `accessor`: `text[child]`.
   * - `shift`: the child's position moved by the number in `text`.
   * - `set`: its children between brackets, of which `text` is the first.
   * - `variable`: `text` has the type, as in `s:V`.
   */
  readonly kind: 'call' | 'accessor' | 'shift' | 'set' | 'variable' | 'macro' | 'name' | 'string' | 'number';
  readonly text: string;
  readonly children: readonly Node[];
  /** A string as it is written. */
  readonly quoted?: string;
}

export interface RuleSyntax extends Span {
  /** Undefined for a JOSKIPI rule with no number. */
  readonly name: string | undefined;
  readonly condition: Node | undefined;
  readonly actions: readonly Node[];
}

export interface ListSyntax {
  readonly name: string;
  readonly items: readonly Node[];
  /** The type that a WCCL group declares: `s`, `t`, `b` or `p`. */
  readonly type?: string;
}

export interface ImportSyntax extends Span {
  readonly path: string;
  readonly name: string;
}

export interface FileSyntax {
  readonly dialect: 'joskipi' | 'wccl';
  readonly imports: ImportSyntax[];
  readonly rules: RuleSyntax[];
  readonly groups: ListSyntax[];
  readonly macros: Map<string, ListSyntax>;
  readonly patterns: { readonly ambiguityClass: readonly string[]; readonly items: readonly Node[] }[];
}
