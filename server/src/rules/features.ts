import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { Compiler, wrongType, type FileContext } from './compiler';
import { RuleError } from './problems';
import type { RuleSentence } from './sentence';
import type { ListSyntax, Node } from './syntax';
import { asInteger, TYPE_LETTERS, type Type } from './values';

export interface Operator {
  /** The name of its group or macro, with `[index]` if that has several. In a pattern, the expression itself. */
  readonly name: string;
  readonly type: Type;
  /** Equal values give equal 30-bit numbers in every run. False, nowhere and empty sets are 0, and true is 1. */
  evaluate(sentence: RuleSentence, position: number): number;
}

/** The operators that a `.pat` file lists for one ambiguity class. */
export interface Pattern {
  /** The classes or values, sorted, by the names that the tagset has for them. */
  readonly ambiguityClass: readonly string[];
  readonly operators: readonly Operator[];
}

export interface Features {
  /** The operators of every group and macro. Patterns that use a macro share its objects. */
  readonly operators: readonly Operator[];
  /** The operators by the name of their group or macro. */
  readonly groups: ReadonlyMap<string, readonly Operator[]>;
  readonly patterns: readonly Pattern[];
}

function sourceOf({ kind, text, children }: Node): string {
  const inner = children.map(sourceOf).join(',');
  if (kind === 'call') return `${text}(${inner})`;
  if (kind === 'accessor') return `${text}[${inner}]`;
  if (kind === 'set') return `{${inner}}`;
  if (kind === 'string') return JSON.stringify(text);
  return (kind === 'variable' ? '$' : kind === 'macro' ? '!' : inner) + text;
}

function compileOperator(name: string, node: Node, context: FileContext, declared?: Type): Operator {
  const compiler = new Compiler(context);
  const compiled = compiler.any(node, declared && { type: declared });
  if (declared && compiled.type !== declared) throw wrongType(node, declared);
  const [run, { variables }] = [asInteger(compiled), compiler];
  return {
    name,
    type: compiled.type,
    evaluate(sentence, position) {
      variables.reset();
      return run(sentence, position);
    },
  };
}

export function compileOperators(context: FileContext): Features {
  const { file, names, problems } = context;
  const compiled = new Map<ListSyntax, readonly Operator[]>();
  const open = new Set<ListSyntax>();

  function operatorsOf(
    items: readonly Node[],
    nameOf: (node: Node, index: number) => string,
    type?: Type,
  ): Operator[] {
    const expand = (node: Node, index: number): readonly Operator[] => {
      const macro = node.kind === 'macro' ? file.macros.get(node.text) : undefined;
      if (macro && open.has(macro)) throw new RuleError(node, t('The macro !{0} uses itself.', macro.name));
      return macro ? listed(macro) : [compileOperator(nameOf(node, index), node, context, type)];
    };
    return [...new Set(items.flatMap((node, index) => problems.attempt(() => expand(node, index)) ?? []))];
  }

  function listed(list: ListSyntax): readonly Operator[] {
    return getOrAdd(compiled, list, ({ name, items, type = '' }) => {
      open.add(list);
      const operators = operatorsOf(
        items,
        (_, index) => (items.length > 1 ? `${name}[${index}]` : name),
        TYPE_LETTERS[type],
      );
      open.delete(list);
      return operators;
    });
  }

  const lists = [...file.groups, ...file.macros.values()];
  return {
    operators: [...new Set(lists.flatMap(listed))],
    groups: new Map(lists.map((list) => [list.name, listed(list)])),
    patterns: file.patterns.map(({ ambiguityClass, items }) => ({
      ambiguityClass: ambiguityClass.map((name) => names.own(name)).sort(),
      operators: operatorsOf(items, sourceOf),
    })),
  };
}
