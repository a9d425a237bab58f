import { checkToken, type Finding } from '../../checks';
import { choiceStateOf } from '../../corpus/choice-state';
import { certaintyOf } from '../../model/accept';
import type { Prediction } from '../../model/prediction';
import { isMereDoubt } from '../../operations/audit/finding';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import type { TokenStatus } from './views';

export function problemsOf(
  analysis: DocumentAnalysis,
  { block, index }: TokenPlace,
  prediction: Prediction | undefined,
): Finding[] {
  const { format, tagset, model, audit } = analysis;
  const violations = prediction || !model ? analysis.violationsIn(block) : undefined;
  return checkToken(block, index, prediction, {
    format,
    tagset,
    violations,
    audit,
    keeper: analysis.keeper,
  }).filter(({ severity }) => severity !== 'hint');
}

export function statusOf(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  prediction: Prediction | undefined,
): TokenStatus {
  const state = choiceStateOf(place);
  if (state === 'ruled-out') return state;
  const problems = problemsOf(analysis, place, prediction);
  if (problems.some(({ code }) => !isMereDoubt(code))) return 'invalid';
  if (state !== 'open') return problems.length > 0 ? 'suspicious' : 'decided';
  return prediction && certaintyOf(prediction) >= analysis.threshold ? 'suggested' : 'doubtful';
}
