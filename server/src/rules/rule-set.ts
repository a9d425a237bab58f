import { t } from '@vscode/l10n';
import type { ParsedReading } from '../morphology/dictionary';
import { Compiler, type FileContext } from './compiler';
import { ACTIONS, type Change } from './functions/actions';
import { lineAt } from './problems';
import type { RuleReading, RuleSentence } from './sentence';
import type { RuleSyntax } from './syntax';
import { TimeLimit, type Definition } from './time-limit';

export interface Rule extends Definition {
  /** Clears its variables. */
  reset(): void;
  tryAt(sentence: RuleSentence, at: number, change: Change): void;
}

/** Called each time that a rule removes readings from a token. */
export type OnFire = (rule: Rule, position: number, deleted: readonly ParsedReading[]) => void;

export function compileRule(syntax: RuleSyntax, context: FileContext): Rule {
  const compiler = new Compiler(context);
  const condition = syntax.condition && compiler.as('boolean', syntax.condition);
  const actions = syntax.actions.map((action) => compiler.call(action, ACTIONS));
  const { variables, isJoskipi, mayBeSlow } = compiler;
  const line = lineAt(context.source, syntax.start);
  return {
    name: syntax.name ?? t('line {0}', line),
    file: context.source.name,
    line,
    mayBeSlow,
    reset: () => variables.reset(),
    tryAt(sentence, at, change) {
      // WCCL keeps its variables from token to token.
      if (isJoskipi) variables.reset();
      if (condition && !condition(sentence, at)) return;
      for (const action of actions) action(sentence, at, change);
    },
  };
}

interface Firing {
  readonly rule: Rule;
  readonly position: number;
  readonly readings: readonly RuleReading[];
}

export class RuleSet {
  private readonly limit: TimeLimit;

  constructor(
    readonly rules: readonly Rule[],
    /** Messages for the user on what was left out or guessed at, each with its file and line. */
    readonly warnings: readonly string[] = [],
  ) {
    this.limit = new TimeLimit(rules);
  }

  /**
   * One pass from the left, with every rule at each token. Returns whether anything changed.
   * Throws a `SlowRuleError`, and changes nothing, if a rule takes too long.
   */
  apply(sentence: RuleSentence, onFire?: OnFire): boolean {
    const firings = this.firingsIn(sentence);
    for (const { rule, position, readings } of firings) {
      const before = sentence.live(position);
      sentence.replace(position, readings);
      if (readings.length < before.length)
        onFire?.(
          rule,
          position,
          before.filter((reading) => !readings.includes(reading)),
        );
    }
    return firings.length > 0;
  }

  /** The rules work on a copy, since the time limit may cut them off anywhere. */
  private firingsIn(sentence: RuleSentence): Firing[] {
    const firings: Firing[] = [];
    let draft: RuleSentence;
    let rule: Rule;
    const change: Change = (position, readings) => {
      draft.replace(position, readings);
      firings.push({ rule, position, readings });
    };
    this.limit.run(sentence.length, (at) => {
      if (at === 0) {
        draft = sentence.copy();
        firings.length = 0;
        for (rule of this.rules) rule.reset();
      }
      for (rule of this.rules) {
        this.limit.enter(rule, draft, at);
        rule.tryAt(draft, at, change);
      }
    });
    return firings;
  }
}
