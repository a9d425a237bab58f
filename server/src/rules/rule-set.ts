import { t } from '@vscode/l10n';
import type { TextFile } from '../base/text-file';
import type { ParsedReading } from '../morphology/dictionary';
import { Compiler, type FileContext } from './compiler';
import { ACTIONS, type Narrow } from './functions/actions';
import { lineAt } from './problems';
import type { RuleSentence } from './sentence';
import type { RuleSyntax } from './syntax';

export interface Rule {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Clears its variables. */
  reset(): void;
  tryAt(sentence: RuleSentence, at: number, narrow: Narrow): void;
}

/** Called each time that a rule removes readings from a token. */
export type OnFire = (rule: Rule, position: number, deleted: readonly ParsedReading[]) => void;

export function compileRule(syntax: RuleSyntax, context: FileContext, file: TextFile): Rule {
  const compiler = new Compiler(context);
  const condition = syntax.condition && compiler.as('boolean', syntax.condition);
  const actions = syntax.actions.map((action) => compiler.call(action, ACTIONS));
  const { variables, isJoskipi } = compiler;
  const line = lineAt(file, syntax.start);
  return {
    name: syntax.name ?? t('line {0}', line),
    file: file.name,
    line,
    reset: () => variables.reset(),
    tryAt(sentence, at, narrow) {
      // WCCL keeps its variables from token to token.
      if (isJoskipi) variables.reset();
      if (condition && !condition(sentence, at)) return;
      for (const action of actions) action(sentence, at, narrow);
    },
  };
}

export class RuleSet {
  constructor(
    readonly rules: readonly Rule[],
    /** Messages for the user on what was left out or guessed at, each with its file and line. */
    readonly warnings: readonly string[] = [],
  ) {}

  /** One pass from the left, with every rule at each token. Returns whether anything changed. */
  apply(sentence: RuleSentence, onFire?: OnFire): boolean {
    let changed = false;
    let rule: Rule;
    const narrow: Narrow = (position, keep) => {
      const before = sentence.live(position);
      if (!sentence.narrow(position, keep)) return;
      changed = true;
      onFire?.(
        rule,
        position,
        before.filter((reading) => !sentence.live(position).includes(reading)),
      );
    };
    for (rule of this.rules) rule.reset();
    for (let at = 0; at < sentence.length; at++) for (rule of this.rules) rule.tryAt(sentence, at, narrow);
    return changed;
  }
}
