import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import type { OnDeletion } from '../../checks/rule-check';
import { isDecided } from '../../corpus/token';
import type { Rule, RuleSet } from '../../rules';
import { RuleLibrary } from '../../rules/library';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';

/** One item of `--rule-report`. */
export interface RuleRecord {
  readonly rule: string;
  readonly file: string;
  readonly line: number;
  /** How many times it took readings from a token. */
  fired: number;
  /** How many of those tokens had a choice. */
  onDecided: number;
  deletedChosen: number;
  /** The share of those on which it kept the choice. */
  precision: number | null;
}

/** The rules of `disamb check`, and how each has fared. */
export class RuleReport {
  private readonly library: RuleLibrary;
  /** Files of different tagsets compile a rule anew, but share its record. */
  private readonly records = new Map<string, RuleRecord>();
  private readonly byRule = new Map<Rule, RuleRecord>();
  private readonly warned = new Set<string>();

  constructor(
    names: readonly string[],
    private readonly reporter: Reporter,
  ) {
    this.library = new RuleLibrary(names);
  }

  /** The paths of the lexicons that the rules import. */
  get imported(): readonly string[] {
    return this.library.imported;
  }

  rulesFor(corpus: string, tagset: Tagset | undefined): RuleSet {
    if (!tagset)
      throw new InputError(
        `${corpus}: rules need a tagset, and this file's is not known. Use --tagset or -m.`,
      );
    const set = this.library.rulesFor(tagset);
    for (const warning of set.warnings) {
      if (!this.warned.has(warning)) this.reporter.warn(warning);
      this.warned.add(warning);
    }
    for (const rule of set.rules) {
      const place = { rule: rule.name, file: rule.file, line: rule.line };
      const fresh = { ...place, fired: 0, onDecided: 0, deletedChosen: 0, precision: null };
      this.byRule.set(
        rule,
        getOrAdd(this.records, JSON.stringify(place), () => fresh),
      );
    }
    return set;
  }

  readonly count: OnDeletion = (rule, token, deletesChosen) => {
    const record = this.byRule.get(rule);
    if (!record) return;
    record.fired++;
    if (isDecided(token)) record.onDecided++;
    if (deletesChosen) record.deletedChosen++;
    if (record.onDecided > 0) record.precision = 1 - record.deletedChosen / record.onDecided;
  };

  summary(): RuleRecord[] {
    return [...this.records.values()];
  }
}
