import { tokensOf, type Block } from '../corpus/block';
import { choiceStateOf } from '../corpus/choice-state';
import type { Prediction } from '../model/prediction';
import { competingChoices } from './competing-choices';
import { duplicateReading } from './duplicate-reading';
import type { CheckContext, Finding, TokenCheck } from './finding';
import { inconsistentColumns } from './inconsistent-columns';
import { invalidTag } from './invalid-tag';
import { invisibleCharacter } from './invisible-character';
import { ruleViolation } from './rule-violation';
import { suspiciousChoice } from './suspicious-choice';
import { syntaxFinding } from './syntax';
import { undecided } from './undecided';
import { unknownWord } from './unknown-word';

export type { CheckContext, Finding, Severity } from './finding';
export { syntaxFinding };

export const TOKEN_CHECKS: readonly TokenCheck[] = [
  invalidTag,
  inconsistentColumns,
  competingChoices,
  duplicateReading,
  invisibleCharacter,
  ruleViolation,
  suspiciousChoice,
  undecided,
  unknownWord,
];

export function checkToken(
  block: Block,
  index: number,
  prediction: Prediction | undefined,
  context: CheckContext,
): Finding[] {
  const place = { block, index };
  const [token, choiceState] = [tokensOf(block)[index], choiceStateOf(place)];
  const findings: Finding[] = [];
  for (const kind of TOKEN_CHECKS) {
    for (const { start, end, message, score } of kind.check(token, prediction, context, choiceState, place)) {
      findings.push({ code: kind.code, severity: kind.severity, message, start, end, token: index, score });
    }
  }
  return context.audit?.amend(place, findings) ?? findings;
}

/** All that is wrong with a block, in the order of its text. A broken one has syntax findings only. */
export function checkBlock(block: Block, context: CheckContext): Finding[] {
  const findings = block.problems.map(syntaxFinding);
  const tokens = block.broken ? [] : tokensOf(block);
  tokens.forEach((_, index) => {
    findings.push(...checkToken(block, index, context.predictions?.[index], context));
  });
  return findings.sort((a, b) => a.start - b.start);
}
