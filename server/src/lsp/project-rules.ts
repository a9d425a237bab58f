import { messageOf } from '../base/errors';
import type { RuleSet } from '../rules';
import { RuleLibrary } from '../rules/library';
import type { Tagset } from '../tagset/tagset';

/** The rules that a project's settings name, as they were when read. Each problem is reported once. */
export class ProjectRules {
  private readonly library: RuleLibrary | undefined;
  /** Undefined for a tagset with which the rules do not compile. */
  private readonly byTagset = new Map<Tagset, RuleSet | undefined>();

  constructor(
    names: readonly string[],
    private readonly warn: (problem: string) => void,
  ) {
    this.library = this.attempt(() => new RuleLibrary(names));
  }

  readonly rulesFor = (tagset: Tagset): RuleSet | undefined => {
    if (!this.byTagset.has(tagset)) {
      const rules = this.attempt(() => this.library?.rulesFor(tagset));
      if (rules?.warnings.length) this.warn(rules.warnings.join('\n'));
      this.byTagset.set(tagset, rules);
    }
    return this.byTagset.get(tagset);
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
