import type { Position, WorkDoneProgressParams } from 'vscode-languageserver';
import type { ComparisonReport } from '../metrics/agreement-report';

export interface CompareParams extends WorkDoneProgressParams {
  /** The server sends it back in `disamb/compareProgress`. */
  readonly id?: string;
  /** Paths, one for each annotator. The merged file is made from the first. */
  readonly files: readonly string[];
  /** Compares the one file with its last commit. */
  readonly head?: boolean;
  /** The path of the merged file, if one is to be written. */
  readonly output?: string;
  /** Lets it replace a file that is there, unless that is one of `files`. */
  readonly force?: boolean;
}

export interface CompareResult {
  /** The report as `disamb compare --json` prints it, without the list that may be long. */
  readonly report: Omit<ComparisonReport, 'disagreements'>;
  /** The report as an HTML page, with the warnings in it. */
  readonly page: string;
  readonly warnings: readonly string[];
  /** The position of the first disagreement in the merged file. */
  readonly start?: Position;
}

export interface CompareRequests {
  'disamb/compare': { params: CompareParams; result: CompareResult };
}

export interface CompareNotifications {
  'disamb/compareProgress': { readonly id: string; readonly fraction: number };
}
