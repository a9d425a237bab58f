import { t } from '@vscode/l10n';
import { isMereDoubt } from '../../operations/audit/finding';
import type { DocumentAnalysis } from '../document-analysis';
import { fixesAt, type Fix } from '../fixes';
import { takeVersion } from '../fixes/take-version';
import type { TokenPlace } from '../places';
import { problemsOf } from './status';

export interface TokenProblem {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** A token's problems with their fixes. A mere doubt gets none: the list of readings settles it. */
export function problemsWithFixes(analysis: DocumentAnalysis, place: TokenPlace): TokenProblem[] {
  const problems = problemsOf(analysis, place, analysis.predict(place)).map(({ code, message, start }) => ({
    message,
    fixes: isMereDoubt(code)
      ? []
      : fixesAt(analysis, place.base + start).filter(({ answers }) => answers?.includes(code)),
  }));
  const versions = takeVersion({ analysis, place, offset: place.base + place.token.start });
  if (versions.length === 0) return problems;
  return [...problems, { message: t('The annotators differ in the other columns.'), fixes: versions }];
}
