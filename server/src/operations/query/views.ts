import type { LemmaAndTag } from '../../corpus/choice';
import type { CorpusPlace, Position } from '../../corpus/position';

/** What a search hands out. The editor's messages and `--json` both use these, so they are public. */

/** Lines, columns and indices start at 1. */
export interface HitToken extends Position {
  /** Its place in the sentence. */
  readonly token: number;
  readonly form: string;
  readonly spaceBefore: boolean;
  /** On the first word of a multiword token. */
  readonly multiword?: { readonly form: string; readonly words: number };
  readonly chosen: readonly LemmaAndTag[];
  /** Set on the token that the query marks with `@`. */
  readonly marked?: true;
  /** Set on the tokens that match the part of the query before `^`. */
  readonly beforeAlignment?: true;
  /** Set only if the query asks about probability. */
  readonly probability?: number;
}

/** The place is that of its first token. */
export interface Hit extends CorpusPlace {
  readonly left: string;
  readonly match: string;
  readonly right: string;
  readonly tokens: readonly HitToken[];
}

export interface Frequency {
  readonly value: string;
  readonly count: number;
}

/** A mistake in a query, and the part of the query that it is in. */
export interface QueryErrorDetails {
  readonly message: string;
  readonly column: number;
  readonly length: number;
}

export interface SearchSummary {
  readonly hits: number;
  /** How much was searched. */
  readonly files: number;
  readonly tokens: number;
  /** The class and the attributes of the files' tagsets, each by the name that a query would use. */
  readonly attributes: readonly { readonly name: string; readonly values: readonly string[] }[];
  readonly warnings: readonly string[];
}

export type BulkChange =
  | { readonly kind: 'reading'; readonly tag: string; readonly lemma?: string }
  | { readonly kind: 'value'; readonly attribute: string; readonly value: string }
  | { readonly kind: 'lemma'; readonly lemma: string };

/** What a bulk change would do to one hit: the readings that it would leave chosen, or why it cannot. */
export type HitChange = { readonly chosen: HitToken['chosen'] } | { readonly obstacle: string };

export interface ListedHit extends Hit {
  /** Set once a change has been previewed. */
  readonly change?: HitChange;
}

interface Point {
  readonly line: number;
  readonly character: number;
}

export interface FileEdits {
  readonly file: string;
  /** SHA-256, in hex, of the UTF-8 of the text that the edits are for. They must go into no other. */
  readonly digest: string;
  /** The edits have the shape of LSP's. */
  readonly edits: readonly {
    readonly range: { readonly start: Point; readonly end: Point };
    readonly newText: string;
  }[];
}

export type CsvSeparator = ',' | ';';

/** The editor makes up an id for each search. The server keeps the results of the latest that ended well. */
export interface SearchId {
  readonly id: string;
}

/** Hits and rows are numbered from 0. */
export interface Rows extends SearchId {
  readonly from: number;
  readonly count: number;
}
