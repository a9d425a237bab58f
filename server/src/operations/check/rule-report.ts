import { percent } from '../../../../common/numbers';
import { writeAtomically } from '../../base/atomic-file';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import type { OnDeletion } from '../../checks/rule-check';
import { say } from '../../cli/messages';
import { isDecided } from '../../corpus/token';
import type { Rule, RuleSet } from '../../rules';
import { RuleLibrary } from '../../rules/library';
import type { Tagset } from '../../tagset/tagset';

/** One item of `--rule-report`. */
interface RuleRecord {
  readonly rule: string;
  readonly file: string;
  readonly line: number;
  /** How many times it took readings from a token. */
  fired: number;
  /** How many of those tokens had a choice. */
  onDecided: number;
  deletedChosen: number;
}

function precisionOf({ onDecided, deletedChosen }: RuleRecord): number | null {
  return onDecided > 0 ? 1 - deletedChosen / onDecided : null;
}

/** The rules of `disamb check`, and how each has fared. */
export class RuleReport {
  private readonly library: RuleLibrary;
  /** Files of different tagsets compile a rule anew, but share its record. */
  private readonly records = new Map<string, RuleRecord>();
  private readonly byRule = new Map<Rule, RuleRecord>();
  private readonly said = new Set<string>();

  constructor(names: readonly string[]) {
    this.library = new RuleLibrary(names);
  }

  rulesFor(corpus: string, tagset: Tagset | undefined): RuleSet {
    if (!tagset)
      throw new InputError(
        `${corpus}: rules need a tagset, and this file's is not known. Use --tagset or -m.`,
      );
    const set = this.library.rulesFor(tagset);
    for (const warning of set.warnings) {
      if (!this.said.has(warning)) say(`warning: ${warning}`);
      this.said.add(warning);
    }
    for (const rule of set.rules) {
      const place = { rule: rule.name, file: rule.file, line: rule.line };
      const fresh = { ...place, fired: 0, onDecided: 0, deletedChosen: 0 };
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
  };

  table(): string {
    const row = (fired: string, wrong: string, right: string, rule: string): string =>
      `${fired.padStart(9)}  ${wrong.padStart(14)}  ${right.padStart(7)}  ${rule}`;
    const rows = [...this.records.values()].map((record) =>
      row(
        record.fired.toLocaleString('en'),
        record.deletedChosen.toLocaleString('en'),
        percent(precisionOf(record)),
        `${record.rule} (${record.file}:${record.line})`,
      ),
    );
    return [row('Fired', 'Deleted chosen', 'Right', 'Rule'), ...rows].join('\n');
  }

  async save(path: string): Promise<void> {
    const records = [...this.records.values()].map((record) => ({
      ...record,
      precision: precisionOf(record),
    }));
    await writeAtomically(path, `${JSON.stringify(records, null, 2)}\n`);
  }
}
