import { isMereDoubt } from '../../operations/audit/finding';
import type { DocumentAnalysis } from '../document-analysis';
import { fixesAt, type Fix } from '../fixes';
import type { TokenPlace } from '../places';
import { faultsOf } from './status';

export interface Fault {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** What is wrong with a token, and the fixes that answer it. The list of readings, or the audit's fix, answers a doubt. */
export function faultsWithFixes(analysis: DocumentAnalysis, place: TokenPlace): Fault[] {
  return faultsOf(analysis, place, analysis.predict(place)).map(({ code, message, start }) => ({
    message,
    fixes: isMereDoubt(code)
      ? []
      : fixesAt(analysis, place.base + start).filter(({ answers }) => answers?.includes(code)),
  }));
}
