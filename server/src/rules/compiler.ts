import { t } from '@vscode/l10n';
import { addBits, intersect, type Bits } from './bits';
import { DEEPEST } from './expression-parser';
import type { Lexicon } from './lexicons';
import type { Names } from './names';
import { RuleError, type Problems } from './problems';
import type { RuleSentence } from './sentence';
import type { RuleSource } from './source';
import type { Symbols } from './symbols';
import type { FileSyntax, Node } from './syntax';
import { NOWHERE, predicate, Strings, type Compiled, type Run, type Type, type Values } from './values';
import { Variables, type Variable } from './variables';

export interface Builtin<Result = Compiled> {
  /** The fewest and the most arguments. */
  readonly takes: readonly [number, number];
  compile(compiler: Compiler, args: readonly Node[]): Result;
}

export interface FileContext {
  readonly source: RuleSource;
  readonly file: FileSyntax;
  readonly lexicons: ReadonlyMap<string, Lexicon>;
  /** How many expressions the file has come to so far, with its macros expanded. */
  readonly size: { nodes: number };
  readonly names: Names;
  readonly problems: Problems;
  readonly functions: Readonly<Record<string, Builtin>>;
}

/** These need annotations or properties. */
const UNSUPPORTED = /^(prop|mark|unmark|ann|annsub|isann\w*|first|last)$/;
/** Older models were trained without the rules and operators that have these, and must be run without them. */
const ADDED_LATER = ['lex', 'skip', 'relabel'];
/** A limit on a file's macro expansion, which is exponential if each macro uses the next twice. */
const MOST_NODES = 1_000_000;
/** Up to this size, a file without regular expressions and nested searches is quick. */
const FEW_NODES = 10_000;

const CONSTANTS = new Map<string, Compiled>([
  ['True', predicate(() => true)],
  ['False', predicate(() => false)],
  ['current', { type: 'position', run: (_, at) => at }],
  ['begin', { type: 'position', run: () => 0 }],
  ['end', { type: 'position', run: ({ length }) => length - 1 }],
  ['nowhere', { type: 'position', run: () => NOWHERE }],
]);

export function unsupported(node: Node, name = node.text): RuleError {
  return new RuleError(
    node,
    t('"{0}" is not supported, so the rule or operator that has it is left out.', name),
    'warning',
  );
}

export function wrongType(node: Node, type: Type): RuleError {
  const wanted = {
    boolean: t('a test'),
    position: t('a position'),
    symbols: t('a set of classes or values'),
    strings: t('a set of strings'),
  };
  return new RuleError(node, t('This must be {0}.', wanted[type]));
}

export function countNodes({ size }: FileContext, node: Node, count: number): void {
  if ((size.nodes += count) > MOST_NODES)
    throw new RuleError(
      node,
      t('With its macros expanded, the file has more than {0} expressions.', MOST_NODES),
    );
}

/** Turns the expressions of one rule or operator into closures. */
export class Compiler {
  readonly symbols: Symbols;
  readonly variables: Variables;
  readonly isJoskipi: boolean;
  mayBeSlow = false;
  private depth = 0;
  private isInSearch = false;

  constructor(readonly context: FileContext) {
    this.symbols = context.names.symbols;
    this.variables = new Variables(this.symbols);
    this.isJoskipi = context.file.dialect === 'joskipi';
  }

  /** `like` is what the value will be compared with, which settles what a literal means. */
  any(node: Node, like?: Pick<Compiled, 'type' | 'range'>): Compiled {
    if (++this.depth > DEEPEST) throw new RuleError(node, t('The expression is nested too deeply.'));
    countNodes(this.context, node, node.kind === 'set' ? 1 + node.children.length : 1);
    this.mayBeSlow ||= this.context.size.nodes > FEW_NODES;
    const compiled = this.compile(node, like);
    this.depth--;
    return compiled;
  }

  as<T extends Type>(type: T, node: Node, range?: Bits): Run<Values[T]> {
    const compiled = this.any(node, { type, range });
    if (compiled.type !== type) throw wrongType(node, type);
    return compiled.run as Run<Values[T]>;
  }

  /** Compiles the test that a search runs at each token. */
  repeated(node: Node): Run<boolean> {
    const { isInSearch } = this;
    this.mayBeSlow ||= isInSearch;
    this.isInSearch = true;
    const test = this.as('boolean', node);
    this.isInSearch = isInSearch;
    return test;
  }

  /** Compiles two expressions that must have the same type. */
  pair(a: Node, b: Node): [Compiled, Compiled] {
    const isLiteral = ({ kind }: Node): boolean => kind === 'set' || kind === 'name';
    const swapped = isLiteral(a) && (!isLiteral(b) || (a.kind === 'set' && a.children.length === 0));
    const first = this.any(swapped ? b : a);
    const second = this.any(swapped ? a : b, first);
    if (second.type !== first.type) throw wrongType(swapped ? a : b, first.type);
    return swapped ? [second, first] : [first, second];
  }

  integer(node: Node): number {
    if (node.kind !== 'number') throw new RuleError(node, t('This must be {0}.', t('a number')));
    return Number(node.text);
  }

  variable(node: Node): Variable {
    if (node.kind !== 'variable') throw new RuleError(node, t('This must be {0}.', t('a variable')));
    if (node.text.startsWith('m:')) throw unsupported(node, `$${node.text}`);
    return this.variables.named(node.text);
  }

  call<Result>(node: Node, builtins: Readonly<Record<string, Builtin<Result>>>): Result {
    const { text, children } = node;
    if (UNSUPPORTED.test(text) || (!this.context.source.imports && ADDED_LATER.includes(text)))
      throw unsupported(node);
    if (node.kind !== 'call' || !Object.hasOwn(builtins, text))
      throw new RuleError(node, t('"{0}" is not an operator that can stand here.', text));
    const [fewest, most] = builtins[text].takes;
    if (children.length < fewest || children.length > most) {
      const wanted = fewest === most ? fewest : most === Infinity ? `${fewest}+` : `${fewest}–${most}`;
      throw new RuleError(
        node,
        t('"{0}" has the wrong number of arguments: {1} instead of {2}.', text, children.length, wanted),
      );
    }
    return builtins[text].compile(this, children);
  }

  macro(node: Node): readonly Node[] {
    const macro = this.context.file.macros.get(node.text);
    if (!macro) throw new RuleError(node, t('The macro !{0} is not defined.', node.text));
    return macro.items;
  }

  private compile(node: Node, like: Pick<Compiled, 'type' | 'range'> | undefined): Compiled {
    switch (node.kind) {
      case 'call':
        return this.call(node, this.context.functions);
      case 'accessor':
        return this.accessor(node);
      case 'variable':
        return this.variable(node) as Compiled;
      case 'number': {
        const offset = Number(node.text);
        return { type: 'position', run: (_, at) => at + offset };
      }
      case 'shift': {
        const [origin, offset] = [this.as('position', node.children[0]), Number(node.text)];
        return { type: 'position', run: (sentence, at) => origin(sentence, at) + offset };
      }
      case 'macro': {
        const items = this.macro(node);
        if (items.length !== 1)
          throw new RuleError(
            node,
            t('The macro !{0} is a list, but one operator must stand here.', node.text),
          );
        return this.any(items[0], like);
      }
      default:
        return (node.kind === 'name' && CONSTANTS.get(node.text)) || this.literal(node, like);
    }
  }

  private accessor(node: Node): Compiled {
    const position = this.as('position', node.children[0]);
    if (node.text !== 'orth' && node.text !== 'base') {
      const [range, result] = [
        this.context.names.accessor(node.text) ?? this.unknown(node),
        this.symbols.empty(),
      ];
      return {
        type: 'symbols',
        range,
        run: (sentence, at) => intersect(result, sentence.symbolsAt(position(sentence, at)), range),
      };
    }
    const [result, isForm] = [new Strings(), node.text === 'orth'];
    const run = (sentence: RuleSentence, at: number): Strings => {
      const target = position(sentence, at);
      result.clear();
      if (!sentence.has(target)) return result;
      if (isForm) return result.add(sentence.forms[target]);
      for (const { lemma } of sentence.live(target)) result.add(lemma);
      return result;
    };
    return { type: 'strings', run };
  }

  private literal(node: Node, like: Pick<Compiled, 'type' | 'range'> | undefined): Compiled {
    const items = (node.kind === 'set' ? node.children : [node]).filter(
      ({ kind, text }) => !(like?.type === 'strings' && kind === 'name' && text === 'none'),
    );
    if (items.length > 0 ? items[0].kind === 'string' : node.text === '[' || like?.type === 'strings') {
      const stray = items.find(({ kind }) => kind !== 'string');
      if (stray) throw wrongType(stray, 'strings');
      const strings = Strings.of(items.map(({ text }) => text));
      return { type: 'strings', run: () => strings };
    }
    const bits = this.symbols.empty();
    for (const item of items) {
      if (item.kind !== 'name' && item.kind !== 'number') throw wrongType(item, 'symbols');
      addBits(bits, this.context.names.symbol(item.text, like?.range) ?? this.unknown(item));
    }
    return { type: 'symbols', run: () => bits };
  }

  private unknown(node: Node): Bits {
    const { names, problems } = this.context;
    const { title } = this.symbols.tagset;
    if (!names.isForeign(node.text))
      throw new RuleError(node, t('The {0} tagset has no "{1}".', title, node.text));
    problems.add(node, t('The {0} tagset has no "{1}", so it matches nothing.', title, node.text), 'warning');
    return this.symbols.none;
  }
}
