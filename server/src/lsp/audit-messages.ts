import type { Position, WorkDoneProgressParams } from 'vscode-languageserver';
import type { Anchor } from '../ide/annotator/steps';
import type { AuditFinding, FindingStatus } from '../operations/audit/views';

export type * from '../operations/audit/views';

export interface AuditParams extends WorkDoneProgressParams {
  /** The server sends it back in `disamb/auditProgress`. */
  readonly id?: string;
  /** Paths of files or folders. An open document stands in for its file. */
  readonly files: readonly string[];
  /** A path, `starter`, or true for the model in use. With none, cross-validation. */
  readonly model?: string | true;
  readonly limit?: number;
}

export interface AuditResult {
  /** How many findings are on the list, and how many there were before the limit. */
  readonly listed: number;
  readonly found: number;
  /** How many more were left out as marked correct. */
  readonly marked: number;
  readonly warnings: readonly string[];
}

export interface ListedFinding extends AuditFinding {
  /** From 1. */
  readonly rank: number;
  /** `gone`: the token, or the words round it, have changed. A file that is not open counts as it was audited. */
  readonly standing: FindingStatus | 'gone';
  readonly before: string;
  readonly after: string;
  /** False in a file that is compressed, or too large for an editor. */
  readonly editable: boolean;
}

/** A rank, or a way from the finding that was visited last. `next-open` passes over what has been dealt with. */
export type FindingTarget = number | 'next' | 'previous' | 'next-open';

export interface MarkParams {
  readonly uri: string;
  readonly version: number;
  /** Either `position` or `anchor` names the token. */
  readonly position?: Position;
  readonly anchor?: Anchor;
  /** False takes the token's marks back. By default, whichever would change something. */
  readonly correct?: boolean;
}

export interface AuditRequests {
  /** The findings replace those of the last audit. Cancelling the request stops the work, and keeps those. */
  'disamb/audit': { params: AuditParams; result: AuditResult };
  /** The latest audit's findings, or null if there are none. */
  'disamb/audit/findings': {
    params: Record<string, never>;
    result: { readonly findings: readonly ListedFinding[]; readonly position: number } | null;
  };
  /** Makes a finding the one visited last. Null if there is none that way. */
  'disamb/audit/visit': { params: { readonly to: FindingTarget }; result: ListedFinding | null };
  /** Whether the token is now marked correct. Null unless the server has just that version. */
  'disamb/audit/mark': { params: MarkParams; result: { readonly correct: boolean } | null };
  'disamb/audit/close': { params: Record<string, never>; result: null };
}

export interface AuditNotifications {
  'disamb/auditProgress': { readonly id: string; readonly stage: string; readonly fraction: number };
}
