import type { Analysis } from '../analysis';
import { suspiciousChoice } from '../diagnostics/suspicious-choice';
import { fixesAt, type Fix } from '../fixes';
import type { TokenPlace } from '../places';
import { faultsOf } from './status';

export interface Fault {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** What is wrong with a token, and the fixes that answer it. The list of readings answers a doubted choice. */
export function faultsWithFixes(analysis: Analysis, place: TokenPlace): Fault[] {
  return faultsOf(analysis, place, analysis.judge(place)).map(({ code, message, start }) => ({
    message,
    fixes:
      code === suspiciousChoice.code
        ? []
        : fixesAt(analysis, place.base + start).filter(({ answers }) => answers?.includes(code)),
  }));
}
