import { checkToken, type Finding } from '../../checks';
import { choiceStateOf } from '../../corpus/choice-state';
import { certaintyOf } from '../../model/accept';
import type { Prediction } from '../../model/prediction';
import { isMereDoubt } from '../../operations/audit/finding';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import type { TokenStatus } from './views';

export function faultsOf(
  analysis: DocumentAnalysis,
  { block, index }: TokenPlace,
  prediction: Prediction | undefined,
): Finding[] {
  const { format, tagset, model, audit } = analysis;
  const verdicts = prediction || !model ? analysis.verdictsIn(block) : undefined;
  return checkToken(block, index, prediction, { format, tagset, verdicts, audit }).filter(
    ({ severity }) => severity !== 'hint',
  );
}

export function statusOf(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  prediction: Prediction | undefined,
): TokenStatus {
  const standing = choiceStateOf(place);
  if (standing === 'ruled-out') return standing;
  const faults = faultsOf(analysis, place, prediction);
  if (faults.some(({ code }) => !isMereDoubt(code))) return 'invalid';
  if (standing !== 'open') return faults.length > 0 ? 'suspicious' : 'decided';
  return prediction && certaintyOf(prediction) >= analysis.threshold ? 'suggested' : 'doubtful';
}
