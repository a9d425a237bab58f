import {
  CancellationTokenSource,
  Disposable,
  l10n,
  Uri,
  ViewColumn,
  window,
  workspace,
  type CancellationToken,
  type TextDocumentChangeEvent,
  type WebviewPanel,
} from 'vscode';
import { askForFiles } from '../file-questions';
import { isCorpus } from '../languages';
import { columnBeside, openBeside } from '../report/open-beside';
import { shifted, type Change } from '../report/places';
import type { Services } from '../services';
import { inert } from '../wording';
import { BulkEdit } from './bulk-edit';
import { askForCsv } from './export';
import { searchPage } from './page';
import type { Calls, ToExtension, ToPage } from './protocol';

type Handlers = {
  [Name in keyof Calls]: (
    params: Calls[Name]['params'],
  ) => Promise<Calls[Name]['result']> | Calls[Name]['result'];
};

/** The tab of "Disamb: Search Corpus", and what its page asks of the editor and the server. */
export class SearchPanel {
  private readonly panel: WebviewPanel;
  /** Undefined for the whole workspace. */
  private files: readonly string[] | undefined;
  private running: CancellationTokenSource | undefined;
  private applied: BulkEdit | undefined;
  /** By URI, the edits since the search, which move its hits. */
  private changes = new Map<string, (readonly Change[])[]>();
  private isOpen = true;

  constructor(
    private readonly services: Services,
    pattern: string | undefined,
    closed: () => void,
  ) {
    const { context, server } = services;
    const folder = Uri.joinPath(context.extensionUri, 'dist', 'webview');
    this.panel = window.createWebviewPanel('disamb.search', l10n.t('Search Corpus'), ViewColumn.Active, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [folder],
      retainContextWhenHidden: true,
    });
    const listeners = Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: ToExtension) => this.answer(message)),
      server.notifications('disamb/query/progress')(({ stage, fraction }) =>
        this.post({ type: 'progress', stage, fraction }),
      ),
      workspace.onDidChangeTextDocument((event) => this.follow(event)),
    );
    this.panel.onDidDispose(() => {
      this.isOpen = false;
      listeners.dispose();
      closed();
      // A server that is not there holds no index.
      server.request('disamb/query/release', {}).catch(() => undefined);
    });
    this.panel.webview.html = searchPage(this.panel.webview, folder, pattern ?? '');
  }

  reveal(pattern: string | undefined): void {
    this.panel.reveal();
    this.post({ type: 'ask', pattern });
  }

  private readonly handlers: Handlers = {
    search: ({ id, pattern }) => {
      this.changes = new Map();
      return this.cancellable((token) =>
        this.services.server.request('disamb/query/search', { id, pattern, files: this.files }, token),
      );
    },
    hits: (params) => this.services.server.request('disamb/query/hits', params),
    frequencies: (params) => this.services.server.request('disamb/query/frequencies', params),
    preview: (params) =>
      this.cancellable((token) => this.services.server.request('disamb/query/preview', params, token)),
    apply: async (params) => {
      const { server } = this.services;
      const files = await server.request('disamb/query/edits', params);
      this.applied = await BulkEdit.apply(files, server);
      return { tokens: params.hits.length, files: files.length };
    },
    undo: () => this.applied?.undo(columnBeside(this.panel)) ?? false,
    save: () => this.applied?.save(),
    open: ({ id, hit }) => this.open(id, hit),
    export: (params) => this.export(params),
    chooseFiles: async ({ all }) => {
      const ask = (): Promise<string[] | undefined> =>
        askForFiles(this.services.server, l10n.t('Search Corpus'), l10n.t('Tick the files to search'));
      this.files = all ? undefined : ((await ask()) ?? this.files);
      return (this.files ?? []).map((file) => workspace.asRelativePath(file));
    },
    cancel: () => this.running?.cancel(),
  };

  private async answer({ call, name, params }: ToExtension): Promise<void> {
    try {
      this.post({ type: 'answer', call, result: await this.handlers[name](params as never) });
    } catch (error) {
      this.post({ type: 'answer', call, error: error instanceof Error ? error.message : String(error) });
    }
  }

  private post(message: ToPage): void {
    if (this.isOpen) void this.panel.webview.postMessage(message);
  }

  /** One such task runs at a time: a new one cancels the one before. */
  private cancellable<Result>(task: (token: CancellationToken) => Promise<Result>): Promise<Result> {
    this.running?.cancel();
    this.running = new CancellationTokenSource();
    return task(this.running.token);
  }

  private follow({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (!isCorpus(document)) return;
    const key = document.uri.toString();
    const log = this.changes.get(key) ?? [];
    log.push(contentChanges);
    this.changes.set(key, log);
  }

  private async open(id: string, number: number): Promise<void> {
    const { server, annotators } = this.services;
    const [{ file, tokens }] = await server.request('disamb/query/hits', { id, from: number, count: 1 });
    const { form, line, column } = tokens.find(({ marked }) => marked) ?? tokens[0];
    const since = this.changes.get(Uri.file(file).toString())?.flat() ?? [];
    const place = since.reduce(shifted, { file, form, line: line - 1, character: column - 1 });
    await openBeside(this.panel, place, annotators);
  }

  private async export({ id, by }: Calls['export']['params']): Promise<void> {
    const target = await askForCsv(by === undefined ? 'concordance.csv' : 'frequencies.csv');
    if (!target) return;
    await this.cancellable((token) =>
      this.services.server.request('disamb/query/export', { id, by, ...target }, token),
    );
    window.setStatusBarMessage(inert(l10n.t('Saved {0}', workspace.asRelativePath(target.output))), 5000);
  }
}
