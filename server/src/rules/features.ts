import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { Compiler, countNodes, wrongType, type FileContext } from './compiler';
import { DEEPEST } from './expression-parser';
import { lineAt, RuleError } from './problems';
import type { RuleSentence } from './sentence';
import type { ListSyntax, Node } from './syntax';
import { TimeLimit, type Definition } from './time-limit';
import { asInteger, TYPE_LETTERS, type Type } from './values';

export interface Operator extends Definition {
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
  /** Operators must be evaluated within this. */
  readonly limit: TimeLimit;
}

function sourceOf({ kind, text, children }: Node): string {
  const inner = children.map(sourceOf).join(',');
  if (kind === 'call') return `${text}(${inner})`;
  if (kind === 'accessor') return `${text}[${inner}]`;
  if (kind === 'set') return `{${inner}}`;
  if (kind === 'string') return JSON.stringify(text);
  return (kind === 'variable' ? '$' : kind === 'macro' ? '!' : inner) + text;
}

export function compileOperators(context: FileContext): Features {
  const { source, file, names, problems } = context;
  const compiled = new Map<ListSyntax, readonly Operator[]>();
  const open = new Set<ListSyntax>();
  const all: Operator[] = [];

  function compileOperator(node: Node, nameOf: () => string, declared?: Type): Operator {
    const compiler = new Compiler(context);
    const result = compiler.any(node, declared && { type: declared });
    if (declared && result.type !== declared) throw wrongType(node, declared);
    const [run, { variables, mayBeSlow }] = [asInteger(result), compiler];
    const operator: Operator = {
      name: nameOf(),
      file: source.name,
      line: lineAt(source, node.start),
      mayBeSlow,
      type: result.type,
      evaluate(sentence, position) {
        limit.enter(operator, sentence, position);
        variables.reset();
        return run(sentence, position);
      },
    };
    all.push(operator);
    return operator;
  }

  function operatorsOf(
    items: readonly Node[],
    nameOf: (node: Node, index: number) => string,
    type?: Type,
  ): Operator[] {
    const expand = (node: Node, index: number): readonly Operator[] => {
      const macro = node.kind === 'macro' ? file.macros.get(node.text) : undefined;
      if (!macro) return [compileOperator(node, () => nameOf(node, index), type)];
      if (open.has(macro)) throw new RuleError(node, t('The macro !{0} uses itself.', macro.name));
      if (open.size > DEEPEST) throw new RuleError(node, t('The expression is nested too deeply.'));
      const operators = listed(macro);
      countNodes(context, node, operators.length);
      return operators;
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
  const features = {
    operators: [...new Set(lists.flatMap(listed))],
    groups: new Map(lists.map((list) => [list.name, listed(list)])),
    patterns: file.patterns.map(({ ambiguityClass, items }) => ({
      ambiguityClass: ambiguityClass.map((name) => names.own(name)).sort(),
      operators: operatorsOf(items, sourceOf),
    })),
  };
  const limit = new TimeLimit(all);
  return { ...features, limit };
}
