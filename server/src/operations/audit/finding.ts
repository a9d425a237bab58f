import type { LemmaAndTag } from '../../corpus/choice';
import type { Token } from '../../corpus/token';
import type { AuditCode, AuditFinding } from './views';

/** What the findings of each code call into question. A token has at most one finding on each subject. */
const SUBJECTS = {
  'invalid-tag': 'tags',
  'rule-violation': 'choice',
  'inconsistent-choice': 'choice',
  'suspicious-choice': 'choice',
  'inconsistent-readings': 'readings',
} as const;

export type Subject = (typeof SUBJECTS)[AuditCode];

export const SEVERITY_OF: Readonly<Record<AuditCode, AuditFinding['severity']>> = {
  'invalid-tag': 'error',
  'rule-violation': 'warning',
  'inconsistent-choice': 'information',
  'suspicious-choice': 'information',
  'inconsistent-readings': 'information',
};

/** A finding with what it takes to follow it through edits. */
export interface TrackedFinding {
  readonly finding: AuditFinding;
  readonly fingerprint: string;
  /** The token as it was audited. */
  readonly token: Token;
  /** The words on its two sides. */
  readonly before: string;
  readonly after: string;
  /** False in a file that an editor cannot open. */
  readonly editable: boolean;
}

export function isAuditCode(code: string): code is AuditCode {
  return Object.hasOwn(SUBJECTS, code);
}

export function subjectOf(code: AuditCode): Subject {
  return SUBJECTS[code];
}

/** Whether the code says that something may be wrong, and not that it is. */
export function isMereDoubt(code: string): boolean {
  return isAuditCode(code) && SEVERITY_OF[code] === 'information';
}

/** The same for any order of the readings, and any way to compose their letters. */
export function spelledOut(readings: readonly LemmaAndTag[]): string[] {
  return [...new Set(readings.map(({ lemma, tag }) => `${lemma.normalize()} ${tag}`))].sort();
}

export function choiceOf({ readings }: Token): string[] {
  return spelledOut(readings.filter(({ chosen }) => chosen));
}

/** Whether the token is still as the finding has it. */
export function stillHolds({ finding, token: audited }: TrackedFinding, token: Token): boolean {
  const stateOf = (one: Token): string =>
    (subjectOf(finding.code) === 'choice' ? choiceOf(one) : spelledOut(one.readings)).join('\n');
  return stateOf(audited) === stateOf(token);
}
