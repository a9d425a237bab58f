import { t } from '@vscode/l10n';
import type { Anchor, Edit, Move, Scene } from '../../../server/src/lsp/messages';
import type { Call, Step } from '../../src/annotator/protocol';
import { isSameToken, type Store } from './store';
import { nothingLeft } from './wording';

/** A step from the cursor. */
export type Intent = Pick<Step, 'edit' | 'move'>;
export type Prefetchable = { readonly edit?: Edit; readonly move?: Move };

/** The annotator must have paused this long before anything is fetched that no key is waiting for. */
const PAUSE_MS = 30;
const INDEXING_POLL_MS = 1000;

/** Takes steps through the document, and fetches ahead of time the scenes that the likeliest keys lead to. */
export class Stepper {
  /** The scenes that follow the one shown, by the JSON of their intents. */
  private prefetched = new Map<string, Scene>();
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

  /** Discards the prefetched scenes. */
  invalidate(version = 0): void {
    this.newestVersion = Math.max(this.newestVersion, version);
    this.prefetched = new Map();
    this.interrupt();
  }

  interrupt(): void {
    clearTimeout(this.timer);
    this.round++;
  }

  /**
   * Takes a step. A prefetched scene is shown at once. The server computed it, so a key that is pressed
   * while it shows means the same once the edit has been made.
   */
  async take(intent: Intent): Promise<void> {
    const { store } = this;
    const { anchor, scene: before } = store;
    const prefetched = this.prefetched.get(JSON.stringify(intent));
    this.invalidate();
    if (prefetched) this.arrive(prefetched, intent);
    if (prefetched && !intent.edit) return;

    const answer = this.call('step', { anchor, ...intent });
    const { scene, summary } = await answer.catch((error: unknown) => {
      if (prefetched && before) store.arrive(before);
      throw error;
    });
    this.arrive(scene, intent);
    const tellsResult = intent.edit?.kind === 'accept-confident' || intent.edit?.kind === 'change-feature';
    if (summary !== undefined && tellsResult) store.showNotice('info', summary);
    const isOnOtherToken = prefetched
      ? prefetched.cursor?.anchor.form !== store.anchor?.form
      : scene.lost && !intent.edit;
    if (isOnOtherToken) throw changedElsewhere();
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
  lookAhead(intents: readonly Prefetchable[]): void {
    this.interrupt();
    const { anchor } = this.store;
    if (anchor) this.later(PAUSE_MS, () => this.fetchAhead(anchor, intents));
  }

  private later(ms: number, fetch: () => Promise<void>): void {
    // If this fails, the key that needs the answer will ask again and say why.
    this.timer = setTimeout(() => void fetch().catch(() => undefined), ms);
  }

  private async fetchAhead(anchor: Anchor, intents: readonly Prefetchable[]): Promise<void> {
    const { round, prefetched } = this;
    for (const intent of intents) {
      const key = JSON.stringify(intent);
      const scene =
        prefetched.get(key) ?? (await this.call('preview', { anchor, ...intent }).catch(() => undefined));
      if (scene?.version === anchor.version && !scene.lost) prefetched.set(key, scene);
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
    if (scene.exhausted && move && 'order' in move) this.store.showNotice('info', nothingLeft(move.order));
    this.render();
  }
}

function changedElsewhere(): Error {
  return new Error(t('The token under the cursor was changed elsewhere.'));
}
