import { setTimeout as pause } from 'node:timers/promises';
import { t } from '@vscode/l10n';
import type {
  Anchor,
  AnnotatorParams,
  DocumentStatus,
  Edit,
  FindingTarget,
  FixResult,
  Move,
  Order,
  Requests,
  Scene,
  Settling,
} from '../../../server/src/lsp/messages';
import type { Handlers } from '../webview/channel';
import { anywhereIn, ChangeLog, type TextChange } from './change-log';
import type { AuditCommand, Calls, Destination, PageEvent, Step } from './protocol';

const RETRY_MS = 25;
/** Enough for the server to start again and load its model. */
const RESTART_TIMEOUT_MS = 30_000;
/** VS Code stops waiting for an extension before a save after 1.5 s. */
const FLUSH_MS = 1200;
const MOST_ATTEMPTS_TO_EDIT = 5;

/** An error that trying again would not cure. */
export class RefusedError extends Error {}

/** The document, the server and the page, as a session needs them. */
export interface SessionHost {
  readonly uri: string;
  version(): number;
  /** Rejects with a `RefusedError` if the server said no, and with anything else if it did not answer. */
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']>;
  /** As one undo step, to the version that is current at the call. False if the text moved on first. */
  apply(edits: FixResult['edits']): Promise<boolean>;
  run(command: 'undo' | 'redo' | 'save'): Promise<void>;
  openSource(place: Calls['openSource']['params']): Promise<void>;
  /** Shows the finding that was visited last in its file's editor. False if that file is this one. */
  showFindingIn(file: string): Promise<boolean>;
  audit(command: AuditCommand): Promise<void>;
  keepOrder(order: Order): void;
  post(event: PageEvent): void;
}

function moveTo(destination: Destination): Move {
  return destination === 'finding' ? { to: destination } : { to: 'offset', offset: destination };
}

/**
 * Stands between one annotation editor, its document and the server. The server only works edits out and
 * this applies them, so a request that went unanswered can be repeated, and no edit is ever made twice.
 */
export class Session {
  private readonly log = new ChangeLog();
  private status: DocumentStatus | undefined;
  private flushes: (() => void)[] = [];
  private isOpen = false;
  private saving = false;
  private disposed = false;

  readonly handlers: Handlers<Calls> = {
    open: ({ anchor, order }) => this.open(anchor, order),
    keepOrder: ({ order }) => this.host.keepOrder(order),
    step: (step) => this.step(step),
    preview: ({ anchor, edit, move }) =>
      this.once(anchor, (at) =>
        this.host.request('disamb/annotator/scene', { ...at, supposing: edit, move }),
      ),
    completeFeature: ({ anchor, ...asked }) =>
      this.ask(anchor, (at) => this.host.request('disamb/annotator/completeFeature', { ...at, ...asked })),
    completeTag: ({ anchor, text }) =>
      this.ask(anchor, (at) => this.host.request('disamb/annotator/completeTag', { ...at, text })),
    precedents: ({ anchor }) =>
      this.once(anchor, (at) => this.host.request('disamb/annotator/precedents', at)),
    visit: ({ to }) => this.visit(to),
    mark: async ({ anchor, correct }) =>
      void (await this.ask(anchor, (at) => this.host.request('disamb/audit/mark', { ...at, correct }))),
    audit: ({ command }) => this.host.audit(command),
    save: () => this.save(),
    openSource: (place) => this.host.openSource({ ...place, anchor: this.here(place.anchor).anchor }),
    flushed: () => this.flushes.splice(0).forEach((resolve) => resolve()),
  };

  constructor(
    private readonly host: SessionHost,
    private startAt?: Destination,
  ) {}

  noteChanges(version: number, changes: readonly TextChange[]): void {
    if (changes.length === 0) return;
    this.log.record(version, changes);
    this.host.post({ type: 'changed', version });
  }

  noteStatus(status: DocumentStatus): void {
    const [before, now] = [this.status, (this.status = status)];
    const { tokens, undecided, doubts, complete } = now;
    this.host.post({ type: 'counts', counts: { tokens, undecided, doubts, complete } });
    if (!before) return;
    const isOtherModel =
      JSON.stringify([before.model, before.problem]) !== JSON.stringify([now.model, now.problem]);
    const hasOtherDoubts = before.complete && before.version === now.version && before.doubts !== doubts;
    if (isOtherModel || hasOtherDoubts || before.revisions !== now.revisions)
      this.host.post({ type: 'predictions-changed' });
  }

  goTo(destination: Destination): void {
    if (this.isOpen) this.host.post({ type: 'go-to', move: moveTo(destination) });
    else this.startAt = destination;
  }

  openSource(): void {
    this.host.post({ type: 'open-source' });
  }

  /** Waits for the keys that the page still holds, before a save that did not come from it. */
  async flush(): Promise<void> {
    if (this.saving || !this.isOpen) return;
    const flushed = new Promise<void>((resolve) => this.flushes.push(resolve));
    this.host.post({ type: 'flush' });
    await Promise.race([flushed, pause(FLUSH_MS, undefined, { ref: false })]);
  }

  dispose(): void {
    this.disposed = true;
  }

  /** An anchor from before a reload belongs to no version that is known now. */
  private open(remembered: Anchor | undefined, order: Order): Promise<Scene> {
    const start = this.startAt;
    [this.isOpen, this.startAt] = [true, undefined];
    if (this.status) this.noteStatus(this.status);
    if (start !== undefined) return this.scene({ move: moveTo(start) });
    if (remembered) return this.scene({ anchor: anywhereIn(remembered, this.host.version()) });
    // The other orders might keep the first screen waiting until the whole file was predicted.
    const first = order === 'doubtful' ? order : 'undecided';
    return this.scene({ move: { to: 'work', order: first, from: 'here' } });
  }

  private async step(step: Step): Promise<Calls['step']['result']> {
    const { anchor, edit } = step;
    if (edit?.kind === 'undo' || edit?.kind === 'redo')
      return { scene: await this.scene({ anchor, move: await this.undoOrRedo(edit.kind) }) };
    const summary = edit && (await this.edit(anchor, edit));
    return { scene: await this.scene(step), summary };
  }

  /** Undoes or redoes, and returns the move to the changed text, which may be far out of sight. */
  private async undoOrRedo(command: 'undo' | 'redo'): Promise<Move | undefined> {
    const before = this.host.version();
    await this.host.run(command);
    const offset = this.host.version() === before + 1 ? this.log.placeOf(before + 1) : undefined;
    return offset === undefined ? undefined : { to: 'offset', offset };
  }

  private async edit(anchor: Anchor | undefined, edit: Edit | Settling): Promise<string | undefined> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS_TO_EDIT; attempt++) {
      const { edits, summary, version } = await this.ask(anchor, async (at) => {
        const result = await this.host.request('disamb/annotator/edit', { ...at, edit });
        return result && { ...result, version: at.version };
      });
      if (version !== this.host.version()) continue;
      if (edits.length === 0 || (await this.host.apply(edits))) return summary;
    }
    throw new RefusedError(t('The edit could not be made. The file may be read-only.'));
  }

  private async visit(to: FindingTarget): Promise<Calls['visit']['result']> {
    const finding = await this.host.request('disamb/audit/visit', { to });
    if (!finding) return 'nowhere';
    return (await this.host.showFindingIn(finding.file)) ? 'elsewhere' : 'here';
  }

  private async save(): Promise<void> {
    this.saving = true;
    try {
      await this.host.run('save');
    } finally {
      this.saving = false;
    }
  }

  private scene({ anchor, move, around }: Step): Promise<Scene> {
    return this.ask(anchor, (at) => this.host.request('disamb/annotator/scene', { ...at, move, around }));
  }

  private here(anchor: Anchor | undefined): AnnotatorParams {
    const version = this.host.version();
    return { uri: this.host.uri, version, anchor: anchor && this.log.follow(anchor, version) };
  }

  /** Rejects unless the answer holds for the text as it is now. */
  private async once<T>(
    anchor: Anchor | undefined,
    request: (at: AnnotatorParams) => Promise<T | null>,
  ): Promise<T> {
    const at = this.here(anchor);
    const answer = await request(at);
    if (answer === null || at.version !== this.host.version()) throw new Error('The text has changed.');
    return answer;
  }

  /** Asks again while the text changes under the request, or the server is starting. */
  private async ask<T>(
    anchor: Anchor | undefined,
    request: (at: AnnotatorParams) => Promise<T | null>,
  ): Promise<T> {
    for (let deadline: number | undefined; ; await pause(RETRY_MS)) {
      try {
        return await this.once(anchor, request);
      } catch (error) {
        if (error instanceof RefusedError) throw error;
        if (this.disposed || Date.now() > (deadline ??= Date.now() + RESTART_TIMEOUT_MS))
          throw new RefusedError(
            t('The Disamb server does not answer. The decisions made so far are in the document.'),
          );
      }
    }
  }
}
