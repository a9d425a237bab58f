import type { ReadOptions } from '../../corpus/source';
import type { ReportProgress, Tell } from '../../tasks/reporter';
import type { TrackedFinding } from './finding';
import type { Mark } from './marks';

export interface AuditRequest {
  readonly files: readonly string[];
  readonly read?: ReadOptions;
  /** With no path, the starter. With no model at all, the corpus is judged by cross-validation. */
  readonly model?: { readonly path?: string; readonly dictionaries?: readonly string[] };
  /** Paths, and `polish` for the default set. */
  readonly rules?: readonly string[];
  readonly marks?: readonly Mark[];
  readonly limit?: number;
}

export interface AuditOutcome {
  /** The likeliest error first. */
  readonly findings: readonly TrackedFinding[];
  /** How many there were before the limit. */
  readonly found: number;
  /** How many more were left out as marked correct. */
  readonly marked: number;
  readonly files: number;
  readonly tokens: number;
}

export interface AuditHost {
  readonly progress: ReportProgress;
  readonly tell: Tell;
}
