import { t } from '@vscode/l10n';
import type { Anchor, Edit, Move, Scene } from '../../server/src/lsp/messages';
import type { Call, Step } from '../src/annotator/protocol';
import { isSameToken, type Store } from './store';
import { nothingLeft } from './wording';

/** A step from the cursor. */
export type Intent = Pick<Step, 'edit' | 'move'>;
export type Foreseeable = { readonly edit?: Edit; readonly move?: Move };

/** The annotator must have paused this long before anything is fetched that no key is waiting for. */
const PAUSE_MS = 30;
const INDEXING_POLL_MS = 1000;

/** Takes steps through the document, and fetches ahead of time the scenes that the likeliest keys lead to. */
export class Stepper {
  /** By intent, for the scene that is shown. */
  private foreseen = new Map<string, Scene>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Grows whenever fetching ahead should stop. */
  private round = 0;
  private newestVersion = 0;

  constructor(
    private readonly call: Call,
    private readonly store: Store,
    private readonly render: () => void,
  ) {}

  get isBehind(): boolean {
    return (this.store.scene?.version ?? Infinity) < this.newestVersion;
  }

  /** What was fetched ahead no longer holds. */
  invalidate(version = 0): void {
    this.newestVersion = Math.max(this.newestVersion, version);
    this.foreseen = new Map();
    this.interrupt();
  }

  interrupt(): void {
    clearTimeout(this.timer);
    this.round++;
  }

  /**
   * A foreseen scene is shown at once. It is the server's own word on what the step leads to, so a key pressed
   * at the sight of it means the same once the edit has been made.
   */
  async take(intent: Intent): Promise<void> {
    const { store } = this;
    const { anchor, scene: before } = store;
    const foreseen = this.foreseen.get(JSON.stringify(intent));
    this.invalidate();
    if (foreseen) this.arrive(foreseen, intent);
    if (foreseen && !intent.edit) return;

    const answer = this.call('step', { anchor, ...intent });
    const { scene, summary } = await answer.catch((error: unknown) => {
      if (foreseen && before) store.arrive(before);
      throw error;
    });
    this.arrive(scene, intent);
    if (summary !== undefined && intent.edit?.kind === 'accept-confident') store.tell('info', summary);
    const isAstray = foreseen
      ? foreseen.cursor?.anchor.form !== store.anchor?.form
      : scene.lost && !intent.edit;
    if (isAstray) throw changedElsewhere();
  }

  /** Shows the same token anew. The filter and an open dialog stay, unless the token is gone. */
  async refresh(): Promise<void> {
    const { store } = this;
    this.invalidate();
    const { scene } = await this.call('step', { anchor: store.anchor, around: store.around });
    if (!scene.lost) return store.show(scene);
    store.arrive(scene);
    throw changedElsewhere();
  }

  /** Fetches these scenes, and how the form was tagged elsewhere, until the next key. */
  lookAhead(intents: readonly Foreseeable[]): void {
    this.interrupt();
    const { anchor } = this.store;
    if (anchor) this.later(PAUSE_MS, () => this.fetchAhead(anchor, intents));
  }

  private later(ms: number, fetch: () => Promise<void>): void {
    // If this fails, the key that needs the answer will ask again and say why.
    this.timer = setTimeout(() => void fetch().catch(() => undefined), ms);
  }

  private async fetchAhead(anchor: Anchor, intents: readonly Foreseeable[]): Promise<void> {
    const { round, foreseen } = this;
    for (const intent of intents) {
      const key = JSON.stringify(intent);
      const scene =
        foreseen.get(key) ?? (await this.call('preview', { anchor, ...intent }).catch(() => undefined));
      if (scene?.version === anchor.version && !scene.lost) foreseen.set(key, scene);
      if (round !== this.round) return;
    }
    await this.fetchPrecedents(anchor);
  }

  private async fetchPrecedents(anchor: Anchor): Promise<void> {
    const { round, store } = this;
    const precedents = await this.call('precedents', { anchor });
    if (!isSameToken(anchor, store.anchor)) return;
    store.precedents = precedents;
    this.render();
    if (!precedents.complete && round === this.round)
      this.later(INDEXING_POLL_MS, () => this.fetchPrecedents(anchor));
  }

  private arrive(scene: Scene, { move }: Intent): void {
    this.store.arrive(scene);
    if (scene.exhausted && move && 'order' in move) this.store.tell('info', nothingLeft(move.order));
    this.render();
  }
}

function changedElsewhere(): Error {
  return new Error(t('The token under the cursor was changed elsewhere.'));
}
