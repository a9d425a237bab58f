import type { WorkDoneProgressParams } from 'vscode-languageserver';
import type {
  BulkChange,
  CsvSeparator,
  FileEdits,
  Frequency,
  ListedHit,
  SearchId,
  QueryErrorDetails,
  Rows,
  SearchSummary,
} from '../operations/query/views';

export type * from '../operations/query/views';

export interface SearchParams extends SearchId, WorkDoneProgressParams {
  readonly pattern: string;
  /** Files and folders. Without them, the workspace and the open corpus files. */
  readonly files?: readonly string[];
}

export interface QueryRequests {
  'disamb/query/search': {
    params: SearchParams;
    result: SearchSummary | { readonly fault: QueryErrorDetails };
  };
  'disamb/query/hits': { params: Rows; result: readonly ListedHit[] };
  'disamb/query/frequencies': {
    params: Rows & { readonly by: string };
    result: { readonly total: number; readonly rows: readonly Frequency[] };
  };
  'disamb/query/export': {
    params: SearchId & { readonly output: string; readonly by?: string; readonly separator?: CsvSeparator };
    result: null;
  };
  'disamb/query/preview': {
    params: SearchId & WorkDoneProgressParams & { readonly change: BulkChange };
    result: { readonly changeable: readonly number[] };
  };
  'disamb/query/edits': {
    params: SearchId & { readonly hits: readonly number[] };
    result: readonly FileEdits[];
  };
  'disamb/query/release': { params: Record<string, never>; result: null };
}

export interface QueryNotifications {
  'disamb/query/progress': SearchId & { readonly stage: string; readonly fraction: number };
}
