import type { SearchService } from './search-service';

/** What passes between the language server and the thread that holds the index. */

export type Method = keyof SearchService;
export type ParamsOf<Name extends Method> = Parameters<SearchService[Name]>[0];
export type ResultOf<Name extends Method> = Awaited<ReturnType<SearchService[Name]>>;

export interface EditorNews {
  /** By path, the text of every open corpus; null where it is as it was last sent. */
  readonly texts: ReadonlyMap<string, string | null>;
  readonly misdecoded: ReadonlyMap<string, string>;
}

export type ToThread =
  | {
      readonly kind: 'call';
      readonly call: number;
      readonly method: Method;
      readonly params: unknown;
      readonly editors?: EditorNews;
    }
  | { readonly kind: 'cancel'; readonly call: number };

export type FromThread = { readonly call: number } & (
  | { readonly kind: 'progress'; readonly fraction: number; readonly stage?: string }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'refused'; readonly message: string }
  | { readonly kind: 'cancelled' }
);
