import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import type { Tagset } from '../tagset/tagset';
import { compileRules, defaultRules, POLISH_RULES, RuleSet } from '.';
import { importedPath, MOST_IMPORTS, readRuleFile, type RuleSource } from './source';

/** The rule files that a user has named, to be compiled for whichever tagset a corpus has. */
export class RuleLibrary {
  /** The paths of the lexicons that the files import. */
  readonly imported: string[] = [];
  private readonly files: readonly (RuleSource | typeof POLISH_RULES)[];
  private readonly byTagset = new WeakMap<Tagset, RuleSet>();

  /** Takes paths, and `polish` for the default set. Throws if a file cannot be read. */
  constructor(names: readonly string[]) {
    this.files = [...new Set(names)].map((name) => {
      if (name === POLISH_RULES) return name;
      const source = readRuleFile(name);
      this.imported.push(
        ...source.imports.slice(0, MOST_IMPORTS).flatMap((file) => importedPath(name, file) ?? []),
      );
      return source;
    });
  }

  /** All the rules, in the order of the files. Throws if a file has errors. */
  rulesFor(tagset: Tagset): RuleSet {
    return getOrAdd(this.byTagset, tagset, () => {
      const sets = this.files.map((named) => {
        const file = named === POLISH_RULES ? defaultRules(tagset) : named;
        if (!file) return new RuleSet([], [t('The Polish rules do not suit the {0} tagset.', tagset.title)]);
        const set = compileRules(file, tagset);
        return set.rules.length > 0
          ? set
          : new RuleSet([], [...set.warnings, t('{0} has no rules.', file.name)]);
      });
      return new RuleSet(
        sets.flatMap(({ rules }) => rules),
        sets.flatMap(({ warnings }) => warnings),
      );
    });
  }
}
