import type { Analysis } from '../analysis';
import { isMereDoubt } from '../audit/finding';
import { certaintyOf } from '../decisions';
import { checkToken, type Finding } from '../diagnostics';
import type { Judgement } from '../../model/judgement';
import type { TokenPlace } from '../places';
import { standingOf } from '../standing';
import type { TokenStatus } from './views';

export function faultsOf(
  analysis: Analysis,
  { block, index }: TokenPlace,
  judgement: Judgement | undefined,
): Finding[] {
  const { format, tagset, model, audit } = analysis;
  const verdicts = judgement || !model ? analysis.verdictsIn(block) : undefined;
  return checkToken(block, index, judgement, { format, tagset, verdicts, audit }).filter(
    ({ severity }) => severity !== 'hint',
  );
}

export function statusOf(
  analysis: Analysis,
  place: TokenPlace,
  judgement: Judgement | undefined,
): TokenStatus {
  const standing = standingOf(place);
  if (standing === 'ruled-out') return standing;
  const faults = faultsOf(analysis, place, judgement);
  if (faults.some(({ code }) => !isMereDoubt(code))) return 'invalid';
  if (standing !== 'open') return faults.length > 0 ? 'suspicious' : 'decided';
  return judgement && certaintyOf(judgement) >= analysis.threshold ? 'suggested' : 'doubtful';
}
