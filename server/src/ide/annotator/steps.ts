import type { Side } from '../../corpus/conflicts';
import type { AuditView } from '../../operations/audit/views';
import type { Address, ConflictView, Order, SentenceView, TagCompletion, TokenDetail } from './views';

/** What the annotation editor asks for, and how it names a token. */

/**
 * A token that can be found again after the text has changed. Whoever sees the changes moves `start` and `end`
 * along, and widens them over a change that touches the form. The other fields identify the token in that span.
 */
export interface Anchor {
  readonly version: number;
  /** The offsets of the form. */
  readonly start: number;
  readonly end: number;
  readonly form: string;
  readonly address: Address;
  /** A hash of the forms of its sentence. */
  readonly wording: number;
  /** How many blocks the document had. */
  readonly blocks: number;
}

export interface Picked {
  readonly lemma: string;
  readonly tag: string;
}

export type Edit =
  | { readonly kind: 'choose' | 'add-reading'; readonly reading: Picked }
  /** Leaves the other choices as they are. */
  | { readonly kind: 'mark'; readonly reading: Picked; readonly chosen: boolean }
  | { readonly kind: 'edit-lemma'; readonly reading: Picked; readonly lemma: string }
  /** Chooses the reading with one field changed: `Case=Acc`, `UPOS=AUX`, `cas=acc`, or `Case=` for none. */
  | { readonly kind: 'change-feature'; readonly reading: Picked; readonly field: string }
  /** Applies a fix for one of the token's problems, or for its audit finding. */
  | { readonly kind: 'fix'; readonly id: string }
  | { readonly kind: 'split'; readonly at: number }
  | {
      readonly kind:
        | 'clear-choice'
        | 'accept-sentence'
        | 'accept-confident'
        | 'merge'
        | 'split-sentence'
        | 'merge-sentences';
    };

/** Keeps one side of the scene's merge conflict. It needs no anchor. */
export interface Settling {
  readonly kind: 'settle';
  readonly id: number;
  readonly side: Side;
}

export type Direction = 1 | -1;

export type Move =
  | { readonly to: 'token' | 'sentence'; readonly direction: Direction }
  | { readonly to: 'address'; readonly address: Address }
  | { readonly to: 'offset'; readonly offset: number }
  /** The finding of the audit that was visited last. */
  | { readonly to: 'finding' }
  /** The next or previous token in an order of work, or among doubts of every kind. */
  | { readonly to: 'stop'; readonly order: Order | 'doubts'; readonly direction: Direction }
  /** The first token left in an order of work, counting from the cursor's token or from the next. */
  | { readonly to: 'work'; readonly order: Order; readonly from: 'here' | 'next' };

/** All that the annotation editor shows with its cursor on one token. */
export interface Scene {
  readonly version: number;
  readonly sentences: readonly SentenceView[];
  readonly sentenceCount: number;
  readonly cursor?: {
    readonly anchor: Anchor;
    readonly detail: TokenDetail;
    /** Whether the token is marked correct, or has a finding that could be. */
    readonly marking?: 'marked' | 'markable';
  };
  /** Present from an audit that found something until it is closed. */
  readonly audit?: AuditView;
  /** Present while the file has a merge conflict, wherever the cursor is. */
  readonly conflict?: ConflictView;
  /** The anchor's token is gone, or cannot be identified. The cursor is on one near its place. */
  readonly lost: boolean;
  /** The move had no token to go to. */
  readonly exhausted: boolean;
  readonly model?: string;
  readonly readOnly: boolean;
  /** What keeps the model or the edits from working. */
  readonly warnings: readonly string[];
  /** Why no model suits the document, where one can be trained for it. */
  readonly noModel?: string;
  /** The tagset's values that have a digit in them. */
  readonly numberedValues: readonly string[];
}

export interface TagHelp {
  readonly completions: readonly TagCompletion[];
  /** The tag in words if it is valid. Otherwise `problem` says why it is not. */
  readonly gloss?: string;
  readonly problem?: string;
}
