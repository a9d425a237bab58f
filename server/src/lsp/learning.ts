import { sum } from '../base/collections';
import { InputError } from '../base/errors';
import { tokensOf, type Block } from '../corpus/block';
import { openCorpus } from '../corpus/source';
import { inLayer, readsUniversal } from '../corpus/tag-layers';
import type { DocumentAnalysis } from '../ide/document-analysis';
import { affectedKeys, affectedTokens } from '../ide/learning/affected-tokens';
import { choiceChanges } from '../ide/learning/changes';
import { OnlineLearner } from '../ide/learning/online-learner';
import { inSlices } from '../tasks/time-slicer';
import type { Correction } from '../training/online/correction';
import type { CorrectionStore } from '../workspace/corrections';
import { contentModified, type Client } from './client';

/** The tokens from the annotator onwards that every correction reaches. */
const AHEAD = 150;
/** In characters. A larger edit is looked into in the background. */
const SMALL_EDIT = 200_000;

export interface LearningHost {
  readonly uri: string;
  readonly path: string | undefined;
  readonly analysis: DocumentAnalysis;
  /** The offset at which the annotator is. */
  focus(): number;
  /** Words that tell the document's language, unless its tagset does. */
  readonly words: () => string | undefined;
  idle(): Promise<void>;
  /** Some suggestions are no longer what the editor shows. */
  revised(): void;
}

/** Learning in one open document: it draws corrections from the edits, and brings the suggestions up to date. */
export class Learning {
  private readonly learner: OnlineLearner;
  private readonly controller = new AbortController();
  private readonly pendingKeys = new Set<string>();
  private reviewController = new AbortController();
  private isEdited = false;
  private isDue = false;
  private isRevising = false;
  private readonly unsubscribe: () => void;

  constructor(
    readonly store: CorrectionStore,
    private readonly host: LearningHost,
    private readonly client: Client,
  ) {
    this.learner = new OnlineLearner(store, host.path ?? host.uri, host.path !== undefined, host.words);
    this.unsubscribe = store.subscribe((correction) => this.scheduleRevision(correction));
    host.analysis.useLearner(this.learner);
    // Somebody else may have changed the file.
    this.review();
  }

  /** `before` are the blocks as they were before an edit. */
  observe(before: readonly Block[]): void {
    const { corpus, model } = this.host.analysis;
    const { decision, removed, added } = choiceChanges(before, corpus.blocks);
    if (decision && model) this.learner.learn(model, decision);
    else if (added.length > 0) this.learner.noteOtherEdit();
    this.isEdited = true;
    if (!this.learner.hasCorrections) return;
    const isSmall = sum([...removed, ...added].map(({ text }) => text.length)) <= SMALL_EDIT;
    if (isSmall) this.learner.follow(removed, added);
    else this.review();
  }

  dispose(): void {
    this.controller.abort(contentModified());
    this.unsubscribe();
    this.host.analysis.useLearner(undefined);
  }

  /** When the document is closed, takes back the corrections whose choices were never saved. */
  async close(): Promise<void> {
    if (!this.isEdited || !this.learner.hasCorrections || this.host.path === undefined) return;
    const blocks: Block[] = [];
    try {
      const source = await openCorpus(this.host.path);
      source.reinterpret(inLayer(source.format, readsUniversal(this.host.analysis.format)));
      for await (const batch of source.blocks()) for (const { block } of batch) blocks.push(block);
    } catch (error) {
      // It may have been renamed, with its choices.
      if (error instanceof InputError) return;
      throw error;
    }
    await inSlices(this.learner.removeStale(blocks), new AbortController().signal, () => true);
  }

  private review(): void {
    // Only the latest review is of the text as it is.
    this.reviewController.abort(contentModified());
    const signal = AbortSignal.any([
      this.controller.signal,
      (this.reviewController = new AbortController()).signal,
    ]);
    const steps = this.learner.removeStale(this.host.analysis.corpus.blocks);
    this.client.detach(() => inSlices(steps, signal, () => true, this.host.idle));
  }

  private scheduleRevision(correction: Correction): void {
    for (const key of affectedKeys(correction)) this.pendingKeys.add(key);
    this.isDue = true;
    if (this.isRevising) return;
    this.isRevising = true;
    this.client.detach(async () => {
      try {
        while (this.isDue) await this.revise();
      } finally {
        this.isRevising = false;
      }
    });
  }

  private async revise(): Promise<void> {
    await this.host.idle();
    const { analysis } = this.host;
    const keys = new Set(this.pendingKeys);
    this.pendingKeys.clear();
    this.isDue = false;
    const { blocks } = analysis.corpus;
    const here = analysis.corpus.blockIndexAt(this.host.focus());
    const changed: Block[] = [];
    let ahead = AHEAD;
    await inSlices([...blocks.slice(here), ...blocks.slice(0, here)], this.controller.signal, (block) => {
      if (ahead <= 0 && keys.size === 0) return false;
      if (!analysis.hasPredictions(block)) return true;
      const indices = ahead > 0 ? [...tokensOf(block).keys()] : affectedTokens(block, keys);
      ahead -= tokensOf(block).length;
      if (analysis.revise(block, indices)) changed.push(block);
      return true;
    });
    if (changed.length > 0) this.host.revised();
  }
}
