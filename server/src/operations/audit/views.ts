import type { LemmaAndTag } from '../../corpus/choice';
import type { CorpusPlace } from '../../corpus/position';
import type { Columns } from '../../corpus/token';

/** The results of an audit, as editors and scripts get them. */

export type AuditCode =
  | 'invalid-tag'
  | 'rule-violation'
  | 'inconsistent-choice'
  | 'suspicious-choice'
  | 'inconsistent-readings'
  | 'inconsistent-columns'
  | 'unusual-columns';

export interface AuditReason {
  readonly code: AuditCode;
  readonly message: string;
}

/** A change to one token's readings, or to its columns in CoNLL-U. */
export type TokenFix =
  | { readonly kind: 'choose'; readonly reading: LemmaAndTag }
  | { readonly kind: 'replace'; readonly old: LemmaAndTag; readonly reading: LemmaAndTag }
  | { readonly kind: 'columns'; readonly old: Columns; readonly columns: Columns }
  /** The token is to list just these, and whatever is chosen. */
  | { readonly kind: 'list'; readonly readings: readonly LemmaAndTag[] };

/** A likely error. Its position and indices count from 1, in the text as it was audited. */
export interface AuditFinding extends AuditReason, CorpusPlace {
  readonly severity: 'error' | 'warning' | 'information';
  /** From 0 to 1, higher for a likelier error. */
  readonly score: number;
  readonly form: string;
  /** The strongest first. `code` is that one's, and `message` is all of theirs. */
  readonly reasons: readonly AuditReason[];
  readonly fix: (TokenFix & { readonly title: string }) | null;
}

/** `fixed`: the token has been changed since, in whatever way. */
export type FindingStatus = 'open' | 'fixed' | 'marked';

export interface FindingView {
  /** From 1. */
  readonly rank: number;
  readonly score: number;
  readonly standing: FindingStatus;
  /** Missing unless the finding is open and has a fix. `id` is for an edit of the kind `fix`. */
  readonly fix?: { readonly id: string; readonly title: string };
}

export interface AuditView {
  readonly total: number;
  /** The rank of the finding that was visited last, or 0. */
  readonly position: number;
  /** The finding on the cursor's token. */
  readonly finding?: FindingView;
  /** The finding visited last was in this file, but its token or the words round it have changed. */
  readonly lost: boolean;
}
