import { spelledOut } from '../../corpus/choice';
import { chosenOf, type Token } from '../../corpus/token';
import type { AuditCode, AuditFinding } from './views';

/** Each code's severity, and what it calls into question. A token has at most one finding on each subject. */
export const AUDIT_CODES = {
  'invalid-tag': { subject: 'tags', severity: 'error' },
  'rule-violation': { subject: 'choice', severity: 'warning' },
  'inconsistent-choice': { subject: 'choice', severity: 'information' },
  'suspicious-choice': { subject: 'choice', severity: 'information' },
  'inconsistent-readings': { subject: 'readings', severity: 'information' },
  'inconsistent-columns': { subject: 'columns', severity: 'warning' },
  'unusual-columns': { subject: 'columns', severity: 'information' },
} as const;

export type Subject = (typeof AUDIT_CODES)[AuditCode]['subject'];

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
  return Object.hasOwn(AUDIT_CODES, code);
}

export function subjectOf(code: AuditCode): Subject {
  return AUDIT_CODES[code].subject;
}

/** Whether the code says that something may be wrong, and not that it is. */
export function isMereDoubt(code: string): boolean {
  return isAuditCode(code) && AUDIT_CODES[code].severity === 'information';
}

export function choiceOf(token: Token): string[] {
  return spelledOut(chosenOf(token));
}

/** They are the same in whichever layer the file is read. */
export function columnsOf({ columns }: Token): string[] {
  return columns ? [columns.upos, columns.xpos, columns.feats, columns.miscCase ?? ''] : [];
}

/** Whether the token is still as the finding has it. */
export function stillHolds({ finding, token: audited }: TrackedFinding, token: Token): boolean {
  const subject = subjectOf(finding.code);
  const listOf = ({ readings }: Token): string[] => spelledOut(readings);
  const stateOf = subject === 'choice' ? choiceOf : subject === 'columns' ? columnsOf : listOf;
  return stateOf(audited).join('\n') === stateOf(token).join('\n');
}
