import { InputError } from '../base/errors';
import { resourcePath } from '../base/resources';
import { readTextFile, type TextFile } from '../base/text-file';
import { builtinTagset } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import { compileOperators, type Features } from './features';
import { FileParser } from './file-parser';
import { AGREEMENT } from './functions/agreement';
import { LOGIC } from './functions/logic';
import { SEARCHES } from './functions/searches';
import { HAS_ONE_MEMBER, SETS } from './functions/sets';
import { STRINGS } from './functions/strings';
import { importLexicons } from './lexicons';
import { Names } from './names';
import { describeProblem, Problems, type RuleProblem } from './problems';
import { compileRule, RuleSet, type Rule } from './rule-set';
import type { RuleSource } from './source';
import { Symbols } from './symbols';

export type { Features, Operator, Pattern } from './features';
export type { RuleProblem } from './problems';
export { RuleSet, type OnFire, type Rule } from './rule-set';
export { RuleSentence, type RuleToken } from './sentence';
export { readRuleFile, withImports, type RuleSource } from './source';
export { SlowRuleError, type TimeLimit } from './time-limit';

/** Names the default set wherever a rule file can be named. */
export const POLISH_RULES = 'polish';

const FUNCTIONS = { ...LOGIC, ...SETS, ...STRINGS, ...SEARCHES, ...AGREEMENT };

export interface RuleFile {
  readonly rules: readonly Rule[];
  readonly features: Features;
  readonly problems: readonly RuleProblem[];
}

/** Compiles all that it can of a file in either syntax, and lists what is wrong with the rest. */
export function compileTolerantly(source: RuleSource, tagset: Tagset): RuleFile {
  const problems = new Problems();
  const { file } = new FileParser(source.text, problems);
  const context = {
    source,
    file,
    problems,
    lexicons: importLexicons(file.imports, source, problems),
    size: { nodes: 0 },
    names: new Names(Symbols.of(tagset), file.dialect),
    functions: FUNCTIONS,
  };
  const rules = file.rules.flatMap((rule) => problems.attempt(() => compileRule(rule, context)) ?? []);
  const functions = source.imports ? FUNCTIONS : { ...FUNCTIONS, singular: HAS_ONE_MEMBER };
  return { rules, features: compileOperators({ ...context, functions }), problems: problems.inOrder() };
}

function compileStrictly(file: RuleSource, tagset: Tagset): RuleFile & { warnings: string[] } {
  const compiled = compileTolerantly(file, tagset);
  const described = (wanted: RuleProblem['severity']): string[] =>
    compiled.problems
      .filter(({ severity }) => severity === wanted)
      .map((problem) => describeProblem(file, problem));
  const errors = described('error');
  if (errors.length > 0) throw new InputError(errors.slice(0, 10).join('\n'));
  return { ...compiled, warnings: described('warning') };
}

/** Throws an `InputError` for a file with errors. A rule with an unsupported construct is left out, with a warning. */
export function compileRules(file: RuleSource, tagset: Tagset): RuleSet {
  const { rules, warnings } = compileStrictly(file, tagset);
  return new RuleSet(rules, warnings);
}

/** Compiles the operators of a file, with errors and warnings as in `compileRules`. */
export function compileFeatures(
  file: RuleSource,
  tagset: Tagset,
): Features & { readonly warnings: readonly string[] } {
  const { features, warnings } = compileStrictly(file, tagset);
  return { ...features, warnings };
}

export function polishRules(): TextFile {
  return readTextFile(resourcePath('rules', 'polish.ccl'));
}

/** The Polish rules for a built-in tagset, and undefined for any other. */
export function defaultRules(tagset: Tagset): TextFile | undefined {
  return builtinTagset(tagset.name) ? polishRules() : undefined;
}
