import type { BulkChange, Requests } from '../../../server/src/lsp/messages';
import type { Caller } from '../webview/channel';

/** What passes between the search page and the extension. The page names hits by number, and never a file. */

type OnServer<Name extends 'search' | 'hits' | 'frequencies' | 'preview'> = Requests[`disamb/query/${Name}`];

export interface Applied {
  readonly tokens: number;
  readonly files: number;
}

export interface Calls {
  search: { params: { id: string; pattern: string }; result: OnServer<'search'>['result'] };
  hits: OnServer<'hits'>;
  frequencies: OnServer<'frequencies'>;
  preview: { params: { id: string; change: BulkChange }; result: OnServer<'preview'>['result'] };
  apply: { params: { id: string; hits: readonly number[] }; result: Applied };
  /** These two act on the files of the last change. The user may back out of an undo. */
  undo: { params: null; result: boolean };
  save: { params: null; result: void };
  open: { params: { id: string; hit: number }; result: void };
  export: { params: { id: string; by?: string }; result: void };
  /** Gives the names of the files to search from then on; none for the whole workspace. */
  chooseFiles: { params: { all: boolean }; result: readonly string[] };
  cancel: { params: null; result: void };
}

export type Call = Caller<Calls>;

export type PageEvent =
  | { readonly type: 'progress'; readonly stage?: string; readonly fraction: number }
  /** The command was run again, perhaps with a query. */
  | { readonly type: 'ask'; readonly pattern?: string };
