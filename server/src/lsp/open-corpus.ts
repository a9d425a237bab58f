import { setTimeout as pause } from 'node:timers/promises';
import { t } from '@vscode/l10n';
import {
  DiagnosticSeverity,
  MessageType,
  type Diagnostic,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import type { Span, TextEdit } from '../corpus/block';
import { defaultColumns } from '../corpus/formats/vertical/layout';
import { applyChanges } from '../ide/changes';
import { selectFindings, type PlacedFinding } from '../ide/diagnostics';
import type { DocumentAnalysis } from '../ide/document-analysis';
import { sweep } from '../ide/sweep';
import { letRequestsIn } from '../tasks/time-slicer';
import type { CorrectionStore } from '../workspace/corrections';
import { contentModified, type Client } from './client';
import { DecodingGuard } from './decoding-guard';
import { DocumentModel } from './document-model';
import { Learning, type LearningHost } from './learning';
import type { FixResult } from './messages';
import type { Project } from './project';

export const SEVERITY = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Scrolling moves the focus many times a second. */
const REFOCUS_DELAY_MS = 150;
/** Requests come in bursts, and a sentence that is being predicted would hold the next one up. */
const QUIET_MS = 40;
/** An editor that keeps asking must not stop the background work that it waits for. */
const LONGEST_WAIT_MS = 150;
const PATIENCE_AFTER_EDIT_MS = 10;

/** A corpus that is open in the editor. It keeps the editor's diagnostics and status for it up to date. */
export class OpenCorpus {
  /** The offset at which the annotator was last seen to look or type. Work starts from there. */
  focus = 0;
  readonly decoding: DecodingGuard;
  readonly model: DocumentModel;
  /** Missing for a document that is not a file. */
  readonly path: string | undefined;

  private versionController = new AbortController();
  private sweepController = new AbortController();
  private refocusing: NodeJS.Timeout | undefined;
  /** The focus can move this far before the editor lacks diagnostics for it. */
  private covered: Span = { start: 0, end: Infinity };
  private readonly name: string;
  private problemShown = false;
  private noticeShown: string | undefined;
  private quietFrom = 0;
  private sceneFollows = false;
  private learning: Learning | undefined;
  private revisions = 0;

  constructor(
    readonly uri: string,
    public version: number,
    readonly analysis: DocumentAnalysis,
    public project: Project,
    private readonly client: Client,
  ) {
    const parsed = URI.parse(uri);
    this.path = parsed.scheme === 'file' ? parsed.fsPath : undefined;
    this.name = Utils.basename(parsed);
    this.decoding = new DecodingGuard(this.name, analysis, client);
    this.model = new DocumentModel(this, client, () => {
      this.revisions++;
      this.restartSweep();
      client.refreshViews();
    });
    this.useProject(project);
    const guess = analysis.format.notice?.();
    // The settings, which may name the columns, have not been read yet.
    if (guess) client.detach(() => project.ready.then(() => this.showGuess(guess)));
  }

  /** Aborted when this version of the text is superseded. */
  get signal(): AbortSignal {
    return this.versionController.signal;
  }

  useProject(project: Project): void {
    this.project = project;
    this.problemShown = false;
    this.model.choose();
    this.analysis.useRules(project.rules?.rulesFor);
    this.useCorrections(project.corrections);
    this.restartSweep();
  }

  change(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.versionController.abort(contentModified());
    this.versionController = new AbortController();
    this.version = version;
    const { blocks } = this.analysis.corpus;
    const changedAt = applyChanges(this.analysis, changes);
    this.learning?.observe(blocks);
    this.model.observe(blocks);
    this.decoding.noteChanges(changes);
    // A bulk edit, or the whole text sent anew, says nothing of where the annotator is.
    if (changes.every((change) => 'range' in change) && changes.length < 10) this.focus = changedAt;
    this.noteRequest();
    this.restartSweep(this.sceneFollows ? undefined : PATIENCE_AFTER_EDIT_MS, this.sceneFollows);
    this.sceneFollows = false;
  }

  /** The findings of the audit, or the marks, have changed. */
  recheck(): void {
    this.analysis.recheck();
    this.revisions++;
    this.restartSweep();
  }

  /** The next change is the annotation editor's, which waits for a scene and not for diagnostics. */
  expectScene(): void {
    this.sceneFollows = true;
  }

  /** Holds back the work on distant text for a moment. */
  noteRequest(): void {
    this.quietFrom = performance.now() + QUIET_MS;
  }

  lookAt(offset: number): void {
    this.focus = offset;
    clearTimeout(this.refocusing);
    if (this.covered.start <= offset && offset <= this.covered.end) return;
    this.refocusing = setTimeout(() => this.restartSweep(), REFOCUS_DELAY_MS).unref();
  }

  /** Called when the editor closes the document, but not at shutdown, when the editor may keep unsaved text. */
  close(): void {
    this.client.detach(async () => this.learning?.close());
  }

  dispose(): void {
    this.model.dispose();
    this.learning?.dispose();
    clearTimeout(this.refocusing);
    this.versionController.abort(contentModified());
    this.sweepController.abort(contentModified());
  }

  /** Turns edits of the current text into LSP's. */
  textEdits(edits: readonly TextEdit[]): FixResult['edits'] {
    return edits.map((edit) => ({ range: this.analysis.lines.rangeOf(edit), newText: edit.text }));
  }

  /** Resolves once no request has come for a moment, or it has waited long enough. */
  async idle(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    do {
      const left = this.quietFrom - performance.now();
      if (left > 0) await pause(left);
      await letRequestsIn();
    } while (performance.now() < Math.min(this.quietFrom, deadline));
  }

  private showGuess(guess: string): void {
    if (defaultColumns() === undefined)
      this.client.show(
        MessageType.Info,
        `${this.name}: ${t('{0} Set disamb.columns if that is wrong.', guess)}`,
      );
  }

  private useCorrections(store: CorrectionStore | undefined): void {
    if (store === this.learning?.store) return;
    this.learning?.dispose();
    const host: LearningHost = {
      uri: this.uri,
      path: this.path,
      analysis: this.analysis,
      focus: () => this.focus,
      words: () => this.model.telltaleWords,
      idle: () => this.idle(),
      revised: () => {
        this.revisions++;
        this.restartSweep();
        this.client.refreshViews();
      },
    };
    this.learning = store && new Learning(store, host, this.client);
  }

  private restartSweep(patienceMs?: number, whenIdle = false): void {
    clearTimeout(this.refocusing);
    this.sweepController.abort(contentModified());
    const { signal } = (this.sweepController = new AbortController());
    this.client.detach(async () => {
      await this.model.ready;
      if (whenIdle) await this.idle();
      await sweep(this.analysis, {
        focus: this.focus,
        signal,
        patienceMs,
        report: (complete) => this.publish(complete),
        idle: () => this.idle(),
      });
    });
  }

  private publish(complete: boolean): void {
    const { analysis, project, client, uri, version, focus } = this;
    const selection = selectFindings(
      analysis,
      project.settings.diagnostics,
      focus,
      client.options.maxDiagnostics,
    );
    // While the model is still at work, it should follow the annotator too.
    this.covered = complete ? selection.goodFor : { start: focus, end: focus };
    const diagnostics = selection.findings.map((placed) => this.asDiagnostic(placed));
    client.detach(() => client.connection.sendDiagnostics({ uri, version, diagnostics }));
    client.notify('disamb/status', {
      uri,
      version,
      tagset: analysis.tagset?.title,
      ...analysis.tally(),
      complete,
      revisions: this.revisions,
      model: this.model.summary,
      problem: this.model.problem,
      notice: analysis.notice,
      canTrain: this.model.canTrain || undefined,
    });
    if (this.model.warning !== undefined && !this.problemShown) {
      this.problemShown = true;
      // An editor that offers to train shows the problem itself, with a button.
      if (!this.model.canTrain || !client.options.offersTraining)
        client.warn(`${this.name}: ${this.model.warning}`);
    }
    if (analysis.notice !== undefined && analysis.notice !== this.noticeShown) {
      this.noticeShown = analysis.notice;
      client.show(MessageType.Info, `${this.name}: ${analysis.notice}`);
    }
  }

  private asDiagnostic({ finding, base, severity }: PlacedFinding): Diagnostic {
    return {
      range: this.analysis.lines.rangeOf(finding, base),
      severity: SEVERITY[severity],
      code: finding.code,
      source: 'disamb',
      message: finding.message,
    };
  }
}
