import { t } from '@vscode/l10n';
import { messageOf } from '../base/errors';
import { RuleSet, SlowRuleError, type OnFire, type RuleSentence } from '../rules';
import { RuleLibrary } from '../rules/library';
import type { Tagset } from '../tagset/tagset';

/** Rules that do nothing, and tell why, where they would have thrown. */
class StoppableRules extends RuleSet {
  constructor(
    { rules, warnings }: RuleSet,
    private readonly onStopped: (problem: string) => void,
  ) {
    super(rules, warnings);
  }

  override apply(sentence: RuleSentence, onFire?: OnFire): boolean {
    try {
      return super.apply(sentence, onFire);
    } catch (error) {
      if (!(error instanceof SlowRuleError)) throw error;
      this.onStopped(error.message);
      return false;
    }
  }
}

/** The rules that a project's settings name, as they were when read. Each problem is reported once. */
export class ProjectRules {
  private readonly library: RuleLibrary | undefined;
  /** Undefined for a tagset with which the rules do not compile. */
  private readonly byTagset = new Map<Tagset, RuleSet | undefined>();
  private isStopped = false;

  constructor(
    names: readonly string[],
    private readonly warn: (problem: string) => void,
  ) {
    this.library = this.attempt(() => new RuleLibrary(names));
  }

  /** The paths of the lexicons that the rules import. */
  get imported(): readonly string[] {
    return this.library?.imported ?? [];
  }

  readonly rulesFor = (tagset: Tagset): RuleSet | undefined => {
    if (this.isStopped) return undefined;
    if (!this.byTagset.has(tagset)) {
      const rules = this.attempt(() => this.library?.rulesFor(tagset));
      if (rules?.warnings.length) this.warn(rules.warnings.join('\n'));
      this.byTagset.set(tagset, rules && new StoppableRules(rules, this.stop));
    }
    return this.byTagset.get(tagset);
  };

  private readonly stop = (problem: string): void => {
    if (!this.isStopped) this.warn(`${problem} ${t('The rules are off until a rule file changes.')}`);
    this.isStopped = true;
  };

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.warn(messageOf(error));
      return undefined;
    }
  }
}
