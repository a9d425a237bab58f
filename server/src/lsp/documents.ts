import type { CancellationToken, DidChangeTextDocumentParams, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Format } from '../corpus/format';
import { detectFormat, formatForHead, FORMATS } from '../corpus/formats';
import { DocumentAnalysis } from '../ide/document-analysis';
import type { OpenText } from '../operations/query/thread';
import { abortedBy, type Client } from './client';
import { OpenCorpus } from './open-corpus';
import type { Project } from './project';
import type { Projects } from './projects';
import { checkRuleFile, isRuleFile } from './rule-files';

type Answer<T> = (corpus: OpenCorpus, signal: AbortSignal) => T | Promise<T>;

const HEAD_LENGTH = 65_536;

function headOf({ corpus }: DocumentAnalysis): string {
  let head = '';
  for (const { text } of corpus.blocks) {
    if (head.length >= HEAD_LENGTH) break;
    head += text.slice(0, HEAD_LENGTH - head.length);
  }
  return head;
}

/** The content decides. The language counts only when the content is too short or too broken to tell. */
function formatOf(text: string, languageId: string): Format | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  const named = FORMATS.find(({ name }) => languageId === `disamb-${name}`);
  return detectFormat(head) ?? (named && formatForHead(named.name, head));
}

/** The editor's open documents. Those that are neither corpus nor rules are followed in case they become one. */
export class Documents {
  private readonly corpora = new Map<string, OpenCorpus>();
  private readonly openListeners: ((corpus: OpenCorpus) => void)[] = [];
  private readonly others = new Map<string, TextDocument>();
  private readonly ruleFiles = new Map<string, TextDocument>();

  constructor(
    private readonly client: Client,
    private readonly projects: Projects,
  ) {}

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.forget(uri);
    const format = formatOf(text, languageId);
    if (!format && isRuleFile(uri, languageId, text.slice(0, HEAD_LENGTH))) {
      const document = TextDocument.create(uri, languageId, version, text);
      this.ruleFiles.set(uri, document);
      this.checkRules(document);
    } else if (format) this.openCorpus(uri, version, format, text);
    else this.others.set(uri, TextDocument.create(uri, languageId, version, text));
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const rules = this.ruleFiles.get(uri);
    if (rules) return this.checkRules(TextDocument.update(rules, contentChanges, version));
    const other = this.others.get(uri);
    if (other) {
      const text = TextDocument.update(other, contentChanges, version).getText();
      if (formatOf(text, other.languageId) || isRuleFile(uri, other.languageId, text.slice(0, HEAD_LENGTH)))
        this.open({ uri, languageId: other.languageId, version, text });
      return;
    }
    const corpus = this.corpora.get(uri);
    if (!corpus) return;
    corpus.change(version, contentChanges);
    this.reopenIfOther(corpus);
  }

  close(uri: string): void {
    this.corpora.get(uri)?.close();
    if (this.corpora.has(uri) || this.ruleFiles.has(uri))
      this.client.detach(() => this.client.connection.sendDiagnostics({ uri, diagnostics: [] }));
    this.forget(uri);
  }

  /** Brings up to date the corpora of a project that has changed, and those that now belong to another. */
  reassign(changed?: Project): void {
    for (const corpus of this.all()) {
      if (this.reopenIfOther(corpus)) continue;
      const project = this.projects.of(corpus.uri);
      if (project === changed || project !== corpus.project) corpus.useProject(project);
    }
    for (const document of this.ruleFiles.values()) this.checkRules(document);
    if (this.corpora.size > 0) this.client.refreshViews();
  }

  onOpen(listener: (corpus: OpenCorpus) => void): void {
    this.openListeners.push(listener);
  }

  all(): OpenCorpus[] {
    return [...this.corpora.values()];
  }

  /** The open corpora that are files. */
  files(): OpenText[] {
    return this.all().flatMap(({ path, analysis: { corpus }, decoding: { warning } }) =>
      path === undefined ? [] : { path, corpus, warning },
    );
  }

  /** By path, the text of each open corpus file as it is now, for `ReadOptions.unsaved`. */
  texts(): Map<string, string> {
    // An editor that has decoded its file wrongly has a worse text than the disk.
    const decoded = this.files().filter(({ warning }) => warning === undefined);
    return new Map(decoded.map(({ path, corpus }) => [path, corpus.textOf()]));
  }

  /** Answers at once a request that needs no model. */
  read<T>(uri: string, answer: (corpus: OpenCorpus) => T): T | null {
    const corpus = this.corpora.get(uri);
    corpus?.noteRequest();
    return corpus ? answer(corpus) : null;
  }

  /** Answers a request once the model has loaded, unless the text changes or the editor gives up first. */
  async whenReady<T>(uri: string, cancellation: CancellationToken, answer: Answer<T>): Promise<T | null> {
    const corpus = this.corpora.get(uri);
    if (!corpus) return null;
    const signal = AbortSignal.any([corpus.signal, abortedBy(cancellation)]);
    await corpus.project.ready;
    await corpus.model.ready;
    signal.throwIfAborted();
    try {
      return await answer(corpus, signal);
    } finally {
      corpus.noteRequest();
    }
  }

  /** Like `whenReady`, but answers null unless the document is at just this version. */
  atVersion<T>(
    { uri, version }: { readonly uri: string; readonly version: number },
    cancellation: CancellationToken,
    answer: Answer<T>,
  ): Promise<T | null> {
    return this.whenReady(uri, cancellation, (corpus, signal) =>
      corpus.version === version ? answer(corpus, signal) : null,
    );
  }

  dispose(): void {
    for (const uri of [...this.corpora.keys(), ...this.ruleFiles.keys()]) this.forget(uri);
  }

  /** A corpus whose head is being edited stays one, but text in another format or layout may be pasted over it. */
  private reopenIfOther({ uri, version, analysis }: OpenCorpus): boolean {
    const [head, { name, layout }] = [headOf(analysis), analysis.format];
    const format = detectFormat(head) ?? formatForHead(name, head);
    if (format.name === name && format.layout === layout) return false;
    this.forget(uri);
    this.openCorpus(uri, version, format, analysis.corpus.textOf());
    return true;
  }

  private checkRules(document: TextDocument): void {
    const { uri } = document;
    checkRuleFile(this.client, this.projects.of(uri), document, () => this.ruleFiles.get(uri) === document);
  }

  private openCorpus(uri: string, version: number, format: Format, text: string): void {
    const project = this.projects.of(uri);
    const corpus = new OpenCorpus(uri, version, new DocumentAnalysis(format, text), project, this.client);
    this.corpora.set(uri, corpus);
    for (const listener of this.openListeners) listener(corpus);
  }

  private forget(uri: string): void {
    this.corpora.get(uri)?.dispose();
    this.corpora.delete(uri);
    this.others.delete(uri);
    this.ruleFiles.delete(uri);
  }
}
