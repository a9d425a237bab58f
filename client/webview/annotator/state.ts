import type {
  Address,
  AuditView,
  ConflictView,
  Counts,
  Example,
  Order,
  Precedents,
  ProblemView,
  ReadingView,
  SentenceView,
  TagCompletion,
  TokenDetail,
} from '../../../server/src/lsp/messages';
import type { Command } from './commands';

export type * from '../../../server/src/lsp/messages';

/**
 * All that the view draws. The controller takes every key, also for the filter and the dialogs, so that keys
 * typed ahead land where they were meant to. The view has no text inputs: it draws each `Field` and its caret.
 */
export interface State {
  /** `unavailable`: there is nothing to annotate, and a notice says why. */
  readonly phase: 'loading' | 'ready' | 'unavailable';
  /** Consecutive: those around the cursor, or around the place scrolled to. Unchanged ones keep their identity. */
  readonly sentences: readonly SentenceView[];
  /** Missing in a file with no tokens, and while a conflict is on show. */
  readonly current?: Current;
  readonly conflict?: ConflictView;
  /** How many merge conflicts have been put off. */
  readonly conflictsPutOff?: number;
  /** Why no model suits the file, where one can be trained for it. */
  readonly noModel?: string;
  /** Grows whenever the cursor should be scrolled into view. */
  readonly reveal: number;
  readonly counts: Counts;
  readonly order: Order;
  /** The model's name. Missing when none is in use. */
  readonly model?: string;
  readonly audit?: AuditView;
  readonly readOnly: boolean;
  readonly dialog?: Dialog;
  readonly notices: readonly Notice[];
  /** What a screen reader is to say, through a polite live region. */
  readonly announcement: string;
}

export interface Current {
  readonly address: Address;
  readonly detail: TokenDetail;
  readonly filter: string;
  /** The readings that pass the filter, likeliest first. The keys 1 to 9 choose the first nine. */
  readonly readings: readonly ReadingView[];
  /** An index into `readings`. */
  readonly highlighted: number;
  /** Missing until it has been looked up. */
  readonly precedents?: Precedents;
  readonly marking?: 'marked' | 'markable';
}

export interface Field {
  readonly text: string;
  /** An offset into the text. */
  readonly caret: number;
  /** Whether all of the text is selected, so that typing replaces it. */
  readonly selected: boolean;
}

export interface KeyHelp {
  readonly keys: readonly string[];
  readonly description: string;
}

export type Dialog =
  | { readonly kind: 'help'; readonly keys: readonly KeyHelp[] }
  | {
      readonly kind: 'add-reading';
      readonly lemma: Field;
      readonly tag: Field;
      readonly focus: 'lemma' | 'tag';
      readonly completions: readonly TagCompletion[];
      /** An index into `completions`. */
      readonly highlighted: number;
      /** The tag in words, once it is valid. */
      readonly gloss?: string;
      readonly problem?: string;
    }
  | { readonly kind: 'edit-lemma'; readonly lemma: Field; readonly tag: string; readonly problem?: string }
  /** `changes` are those that the typed `feature` could mean, and `highlighted` is an index into them. */
  | {
      readonly kind: 'change-feature';
      readonly reading: ReadingView;
      readonly feature: Field;
      readonly changes: readonly TagCompletion[];
      readonly highlighted: number;
      readonly problem?: string;
    }
  /** `highlighted` is an index into the problem's fixes. */
  | { readonly kind: 'fix'; readonly problem: ProblemView; readonly highlighted: number }
  /** `at` is the offset in the form at which the second token starts. */
  | { readonly kind: 'split'; readonly form: string; readonly at: number };

export interface Notice {
  readonly severity: 'info' | 'warning' | 'error';
  readonly text: string;
  /** Whether the `dismiss` action removes it, as the next key does. */
  readonly passing: boolean;
}

/** What the mouse does. Each `index` is into the list that the state showed. */
export type Action =
  | { readonly type: 'select'; readonly address: Address }
  /** Chooses a reading and goes on. */
  | { readonly type: 'choose'; readonly index: number }
  /** Chooses one more reading, or drops one. */
  | { readonly type: 'toggle'; readonly index: number }
  | { readonly type: 'fix'; readonly id: string }
  /** `side` is an index into the conflict's sides. */
  | { readonly type: 'keep-side'; readonly side: number }
  | { readonly type: 'put-off-conflicts'; readonly isLater: boolean }
  /** Lists the changes to one attribute of the highlighted reading. */
  | { readonly type: 'change-feature'; readonly attribute: string }
  | { readonly type: 'command'; readonly command: Command }
  | { readonly type: 'order'; readonly order: Order }
  /** Asks for the sentences around this one, and leaves the cursor where it is. */
  | { readonly type: 'scroll'; readonly sentence: number }
  | { readonly type: 'open-broken'; readonly sentence: number }
  | { readonly type: 'open-example'; readonly example: Example }
  | { readonly type: 'clear-filter' }
  | { readonly type: 'dismiss' }
  | { readonly type: 'close-audit' }
  | { readonly type: 'train' }
  | { readonly type: 'focus-field'; readonly field: 'lemma' | 'tag' }
  | { readonly type: 'complete'; readonly index: number }
  | { readonly type: 'split-at'; readonly at: number }
  | { readonly type: 'submit' }
  | { readonly type: 'cancel' };

export type Dispatch = (action: Action) => void;
