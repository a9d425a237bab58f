import { URI } from 'vscode-uri';
import type { Block } from '../corpus/block';
import type { Lesson } from '../model/learning/lesson';
import type { Analysis } from '../service/analysis';
import { choiceChanges } from '../service/learning/changes';
import type { LessonBook } from '../service/learning/lesson-book';
import { keysReachedBy, tokensReached } from '../service/learning/reach';
import { Tutor } from '../service/learning/tutor';
import { tokensOf } from '../service/places';
import { inSlices } from '../service/slices';
import type { Peer } from './peer';

/** The tokens from the annotator onwards that every lesson reaches. */
const AHEAD = 150;

export interface LearningHost {
  readonly analysis: Analysis;
  /** The offset at which the annotator is. */
  focus(): number;
  idle(): Promise<void>;
  /** Some suggestions are no longer what the editor shows. */
  revised(): void;
}

/** Learning in one open document: it draws lessons from the edits, and brings the suggestions up to date. */
export class Learning {
  private readonly tutor: Tutor;
  private readonly life = new AbortController();
  private readonly pendingKeys = new Set<string>();
  private isDue = false;
  private isRevising = false;
  private readonly unsubscribe: () => void;

  constructor(
    uri: string,
    readonly book: LessonBook,
    private readonly host: LearningHost,
    private readonly peer: Peer,
  ) {
    const { scheme, fsPath } = URI.parse(uri);
    this.tutor = new Tutor(book, scheme === 'file' ? fsPath : uri, scheme === 'file');
    this.unsubscribe = book.subscribe((lesson) => this.spread(lesson));
    host.analysis.useTutor(this.tutor);
    // The file may have been closed unsaved, or changed by somebody else.
    this.check(host.analysis.corpus.blocks, host.idle);
  }

  /** `before` are the blocks as they were before an edit. */
  observe(before: readonly Block[]): void {
    const { corpus, model } = this.host.analysis;
    const { decision, blocks } = choiceChanges(before, corpus.blocks);
    if (decision && model) this.tutor.learn(model, decision);
    else if (blocks.length > 0) this.tutor.noteOtherEdit();
    this.check(blocks);
  }

  dispose(): void {
    this.life.abort();
    this.unsubscribe();
    this.host.analysis.useTutor(undefined);
  }

  private check(blocks: readonly Block[], rest?: () => Promise<void>): void {
    const steps = this.tutor.retracting(blocks, () => this.host.analysis.corpus.blocks);
    this.inBackground(() => inSlices(steps, this.life.signal, () => true, rest));
  }

  private spread(lesson: Lesson): void {
    for (const key of keysReachedBy(lesson)) this.pendingKeys.add(key);
    this.isDue = true;
    if (this.isRevising) return;
    this.isRevising = true;
    this.inBackground(async () => {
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
    await inSlices([...blocks.slice(here), ...blocks.slice(0, here)], this.life.signal, (block) => {
      if (ahead <= 0 && keys.size === 0) return false;
      if (!analysis.hasJudgements(block)) return true;
      const indices = ahead > 0 ? [...tokensOf(block).keys()] : tokensReached(block, keys);
      ahead -= tokensOf(block).length;
      if (analysis.revise(block, indices)) changed.push(block);
      return true;
    });
    if (changed.length > 0) this.host.revised();
  }

  private inBackground(work: () => Promise<void>): void {
    this.peer.detach(() =>
      work().catch((error: unknown) => {
        if (!this.life.signal.aborted) throw error;
      }),
    );
  }
}
