import { setTimeout as pause } from 'node:timers/promises';
import { t } from '@vscode/l10n';
import { tokensOf, type Block } from '../corpus/block';
import { readsUniversal } from '../corpus/tag-layers';
import { isDecided } from '../corpus/token';
import { InputError } from '../base/errors';
import { decidedSentences } from '../ide/decided-sentences';
import type { DocumentAnalysis } from '../ide/document-analysis';
import { choiceChanges } from '../ide/learning/changes';
import { STARTER } from '../model/info';
import type { Model } from '../model/model';
import { openModel } from '../model/model-file';
import { sampledBlocks, sampleOf } from '../model/sample';
import { trainOnSentences } from '../operations/train-sentences';
import { BUILTIN_TAGSETS } from '../tagset/builtin';
import { Reporter } from '../tasks/reporter';
import { kindOf, type CorpusKind } from '../workspace/corpus-kind';
import type { Choice } from '../workspace/models';
import { contentModified, type Client } from './client';
import type { ModelSummary } from './messages';
import { summarise, type Project } from './project';

/** The choice of a model waits for a pause in the edits at the start of the document. */
const RECHOOSE_MS = 300;
/** A draft learns from this many tokens, which takes a second or two. */
const DRAFT_TOKENS = 3000;
const LEAST_DRAFT_REST_MS = 200;
/** Drafts take at most a small share of the time. */
const REST_PER_DRAFT = 3;
const TELLTALE_WORDS = 40;

interface ModelHost {
  readonly uri: string;
  readonly path: string | undefined;
  readonly analysis: DocumentAnalysis;
  readonly project: Project;
  readonly focus: number;
}

/** The model of an open document: the one that suits it, or else a draft that is trained on its decisions as they come. */
export class DocumentModel {
  /** Settles when the latest choice has been made. Never rejects. */
  ready: Promise<void> = Promise.resolve();

  private choice: Choice = { name: STARTER };
  private knownKind: CorpusKind | undefined;
  private draft: Model | undefined;
  private isDraftDue = false;
  private isDrafting = false;
  private rechoosing: NodeJS.Timeout | undefined;
  private readonly life = new AbortController();

  constructor(
    private readonly host: ModelHost,
    private readonly client: Client,
    /** Called when the document has got another model by itself. */
    private readonly changed: () => void,
  ) {}

  get kind(): CorpusKind {
    const { analysis } = this.host;
    return (this.knownKind ??= kindOf(sampleOf(analysis.format, analysis.corpus.blocks), analysis.layers()));
  }

  /** The path of the model in use, or `starter`. Undefined for none, and for a draft. */
  get name(): string | undefined {
    return this.choice.model && this.choice.name;
  }

  get summary(): ModelSummary | undefined {
    const info = this.host.analysis.model?.info;
    if (!info || this.choice.model) return info && summarise(info, this.choice.name);
    return { ...summarise(info, t('draft')), path: undefined };
  }

  /** Whether no model suits the document, and one that is trained for it would be used. */
  get canTrain(): boolean {
    return this.choice.problem !== undefined && this.host.project.settings.model === '';
  }

  /** Why there is no model, or only a draft. */
  get problem(): string | undefined {
    const { project, analysis } = this.host;
    return project.problem ?? this.choice.problem ?? analysis.mismatch;
  }

  /** What the user is to be told once. The project tells of a damaged model. */
  get warning(): string | undefined {
    return this.choice.problem ?? this.host.analysis.mismatch ?? this.choice.doubt;
  }

  /** Words that tell the document's language, unless its tagset does. */
  get telltaleWords(): string | undefined {
    const { tagset } = this.host.analysis;
    if (tagset && BUILTIN_TAGSETS.includes(tagset)) return undefined;
    return this.kind.sample.words.slice(0, TELLTALE_WORDS).join(' ');
  }

  /** Chooses anew. With `onlyIfOther`, the same choice disturbs nothing. */
  choose(onlyIfOther = false): void {
    const work = this.ready.then(async () => {
      const { project, path } = this.host;
      const before = this.choice;
      const choice = await project.choose(path, this.kind.sample);
      if (this.life.signal.aborted) return;
      const isSame =
        choice.model === before.model && (choice.problem === undefined) === (before.problem === undefined);
      this.choice = choice;
      if (isSame && onlyIfOther) return;
      if (!this.wantsDraft) this.draft = undefined;
      this.apply();
      if (onlyIfOther) this.changed();
      // A finished text needs no suggestions until somebody edits it.
      if (this.wantsDraft && !this.draft && this.hasUndecided()) this.scheduleDraft();
    });
    this.client.detach(() => work);
    this.ready = work.catch(() => undefined);
  }

  /** `before` are the blocks as they were before an edit. */
  observe(before: readonly Block[]): void {
    const { blocks } = this.host.analysis.corpus;
    const sampled = sampledBlocks(blocks);
    if (sampled.length === blocks.length || sampled.some((block, index) => block !== before[index])) {
      clearTimeout(this.rechoosing);
      this.rechoosing = setTimeout(() => {
        this.knownKind = undefined;
        this.choose(true);
      }, RECHOOSE_MS).unref();
    }
    if (!this.wantsDraft) return;
    const { decision, added } = choiceChanges(before, blocks);
    if (decision ?? added.length > 0) this.scheduleDraft();
  }

  /** Takes a model that has no file to be found by. */
  adopt(model: Model): void {
    this.draft = model;
    this.apply();
    this.changed();
  }

  dispose(): void {
    clearTimeout(this.rechoosing);
    this.life.abort(contentModified());
  }

  private get wantsDraft(): boolean {
    return this.canTrain && this.host.project.settings.learn;
  }

  private hasUndecided(): boolean {
    return this.host.analysis.corpus.blocks.some((block) => !tokensOf(block).every(isDecided));
  }

  private apply(): void {
    const { analysis, project } = this.host;
    const model = this.choice.model ?? this.draft;
    analysis.useModel(model, project.settings.precision, model ? undefined : this.choice.problem);
    // A draft has held out too little to know when it is right.
    if (!this.choice.model) analysis.threshold = Infinity;
  }

  private scheduleDraft(): void {
    this.isDraftDue = true;
    if (this.isDrafting) return;
    this.isDrafting = true;
    this.client.detach(async () => {
      try {
        while (this.isDraftDue && this.wantsDraft && !this.life.signal.aborted) {
          this.isDraftDue = false;
          const start = performance.now();
          const tokens = await this.trainDraft();
          // The first decisions each change much, and are learned in a moment.
          const rest = (REST_PER_DRAFT * (performance.now() - start) * tokens) / DRAFT_TOKENS;
          await pause(Math.max(LEAST_DRAFT_REST_MS, rest), undefined, { ref: false });
        }
      } finally {
        this.isDrafting = false;
      }
    });
  }

  /** Returns how many tokens it learned from. */
  private async trainDraft(): Promise<number> {
    const { analysis, path, uri, focus } = this.host;
    const sentences = decidedSentences(
      analysis,
      path ?? uri,
      DRAFT_TOKENS,
      analysis.corpus.blockIndexAt(focus),
    );
    if (sentences.length === 0) return 0;
    try {
      const request = { sentences, isUniversal: readsUniversal(analysis.format) };
      const data = await trainOnSentences(request, new Reporter({ signal: this.life.signal }));
      if (this.wantsDraft) this.adopt(openModel(data));
      return data.info.trainedOn.tokens;
    } catch (error) {
      // No valid choice has been made yet.
      if (error instanceof InputError) return 0;
      throw error;
    }
  }
}
