import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { asLabel } from '../base/wording';
import { finishesInTime } from '../tasks/time-slicer';
import type { RuleSentence } from './sentence';

/** So many tokens share one allowance of time. */
const STRETCH = 500;

/** A rule or an operator. */
export interface Definition {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Whether one token can take it any time at all, as with a regular expression or a search inside a search. */
  readonly mayBeSlow: boolean;
}

export class SlowRuleError extends InputError {}

/** Stops rules or operators that take too long. Once it has, it refuses further work at once. */
export class TimeLimit {
  private readonly mayBeSlow: boolean;
  private running: Definition | undefined;
  private form = '';
  private error: SlowRuleError | undefined;

  constructor(definitions: readonly Definition[]) {
    this.mayBeSlow = definitions.some(({ mayBeSlow }) => mayBeSlow);
    this.running = definitions.at(0);
  }

  /** Notes what is about to run, so that it can be named. */
  enter(definition: Definition, sentence: RuleSentence, at: number): void {
    this.running = definition;
    this.form = sentence.forms[at];
  }

  /** Takes a step for each token, in order. The steps may be cut off anywhere, and begun again from the first. */
  run(tokens: number, step: (index: number) => void): void {
    if (this.error) throw this.error;
    const stretch = (index: number): void => {
      for (let at = index * STRETCH; at < Math.min(tokens, (index + 1) * STRETCH); at++) step(at);
    };
    // Setting the timer costs more than ordinary rules take for a sentence.
    if (!this.mayBeSlow && tokens <= STRETCH) return stretch(0);
    try {
      if (finishesInTime(Math.ceil(tokens / STRETCH), stretch)) return;
    } catch (error) {
      // The engine gives up on a huge regular expression only when it first runs it.
      if (!(error instanceof SyntaxError)) throw error;
    }
    const { name = '', file = '', line = 1 } = this.running ?? {};
    throw (this.error = new SlowRuleError(
      t(
        '{0}: "{1}" takes too long on "{2}", and was stopped. Avoid a repetition inside another, as in (.+)+, and a search inside another.',
        `${asLabel(file)}:${line}`,
        asLabel(name),
        asLabel(this.form, 40),
      ),
    ));
  }

  map<Item, Result>(items: readonly Item[], work: (item: Item, index: number) => Result): Result[] {
    const results: Result[] = [];
    this.run(items.length, (index) => (results[index] = work(items[index], index)));
    return results;
  }
}
