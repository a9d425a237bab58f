import type { Block, SourceToken } from '../../corpus/block';
import type { Judgement } from '../../model/judgement';
import { duplicateReading } from './duplicate-reading';
import type { CheckContext, Finding, TokenCheck } from './finding';
import { invalidTag } from './invalid-tag';
import { suspiciousChoice } from './suspicious-choice';
import { syntaxFinding } from './syntax';
import { undecided } from './undecided';
import { unknownWord } from './unknown-word';

export type { CheckContext, Finding, Severity } from './finding';
export { syntaxFinding };

export const TOKEN_CHECKS: readonly TokenCheck[] = [
  invalidTag,
  duplicateReading,
  suspiciousChoice,
  undecided,
  unknownWord,
];

export function checkToken(
  token: SourceToken,
  index: number,
  judgement: Judgement | undefined,
  context: CheckContext,
): Finding[] {
  const findings: Finding[] = [];
  for (const kind of TOKEN_CHECKS) {
    for (const { start, end, message, score } of kind.check(token, judgement, context)) {
      findings.push({ code: kind.code, severity: kind.severity, message, start, end, token: index, score });
    }
  }
  return findings;
}

/** All that is wrong with a block, in the order of its text. A broken one has syntax findings only. */
export function checkBlock(block: Block, context: CheckContext): Finding[] {
  const findings = block.problems.map(syntaxFinding);
  const tokens = block.broken ? [] : (block.sentence?.tokens ?? []);
  tokens.forEach((token, index) => {
    findings.push(...checkToken(token, index, context.judgements?.[index], context));
  });
  return findings.sort((a, b) => a.start - b.start);
}
