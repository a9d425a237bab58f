import type {
  Anchor,
  Counts,
  Edit,
  Example,
  FindingTarget,
  Move,
  Order,
  Picked,
  Precedents,
  Scene,
  Settling,
  TagHelp,
} from '../../../server/src/lsp/messages';
import type { Caller } from '../webview/channel';

/** The messages between an annotation editor's page and the extension. */

export interface Step {
  readonly anchor?: Anchor;
  /** Applied at the anchor, before the move. */
  readonly edit?: Edit | Settling | { readonly kind: 'undo' } | { readonly kind: 'redo' };
  readonly move?: Move;
  readonly around?: number;
}

export type AuditCommand = 'disamb.listFindings' | 'disamb.closeAudit' | 'disamb.trainForFile';

/** Where an editor can be sent: to an offset, or to the finding that was visited last. */
export type Destination = number | 'finding';

export interface Calls {
  /** The first scene: at the token that the editor was opened for, else at the first that needs a decision. */
  open: { params: { readonly anchor?: Anchor; readonly order: Order }; result: Scene };
  /** Saves the order of work for new editors. */
  keepOrder: { params: { readonly order: Order }; result: void };
  step: { params: Step; result: { readonly scene: Scene; readonly summary?: string } };
  /** The scene that a step would lead to. It changes nothing. */
  preview: { params: Step & { readonly edit?: Edit }; result: Scene };
  completeTag: { params: { readonly anchor: Anchor; readonly text: string }; result: TagHelp };
  completeFeature: {
    params: { readonly anchor: Anchor; readonly reading: Picked; readonly text: string };
    result: TagHelp;
  };
  precedents: { params: { readonly anchor: Anchor }; result: Precedents };
  /** Moves the audit on. Another file's finding is shown in that file's editor. */
  visit: { params: { readonly to: FindingTarget }; result: 'here' | 'elsewhere' | 'nowhere' };
  mark: { params: { readonly anchor: Anchor; readonly correct: boolean }; result: void };
  audit: { params: { readonly command: AuditCommand }; result: void };
  save: { params: object; result: void };
  /** Opens the text editor at a token, at a line counted from 0, or at an example. */
  openSource: {
    params: { readonly anchor?: Anchor; readonly line?: number; readonly example?: Example };
    result: void;
  };
  /** The answer to a `flush`. */
  flushed: { params: object; result: void };
}

export type Call = Caller<Calls>;

export type PageEvent =
  | { readonly type: 'changed'; readonly version: number }
  /** The text is the same, but the model or its settings may not be. */
  | { readonly type: 'predictions-changed' }
  | { readonly type: 'counts'; readonly counts: Omit<Counts, 'sentences'> }
  | { readonly type: 'go-to'; readonly move: Move }
  | { readonly type: 'open-source' }
  /** Asks for a `flushed` call once the keys pressed so far have been carried out. */
  | { readonly type: 'flush' };
