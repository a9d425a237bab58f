import {
  CancellationTokenSource,
  l10n,
  ViewColumn,
  window,
  workspace,
  type Webview,
  type WebviewPanel,
} from 'vscode';
import type { Requests } from '../../../server/src/lsp/messages';
import { askForFiles } from '../file-questions';
import { showSaved } from '../messages';
import { columnBeside, TokenOpener } from '../report/open-beside';
import type { Services } from '../services';
import type { Handlers } from '../webview/channel';
import { showPage } from '../webview/page';
import { BulkEdit } from './bulk-edit';
import { askForCsv } from './export';
import type { Calls, PageEvent } from './protocol';

/** The tab of "Disamb: Search Corpus", and what its page asks of the editor and the server. */
export class SearchPanel {
  private readonly panel: WebviewPanel;
  /** The files to search. Undefined for the whole workspace. */
  private files: readonly string[] | undefined;
  private running: CancellationTokenSource | undefined;
  private applied: BulkEdit | undefined;
  private readonly webview: Webview;
  private readonly opener: TokenOpener;

  constructor(
    private readonly services: Services,
    pattern: string | undefined,
    closed: () => void,
  ) {
    const { context, server } = services;
    this.panel = window.createWebviewPanel('disamb.search', l10n.t('Search Corpus'), ViewColumn.Active, {
      retainContextWhenHidden: true,
    });
    this.webview = this.panel.webview;
    this.opener = new TokenOpener(this.panel, services.annotators);
    this.panel.onDidDispose(() => {
      closed();
      // If the server is not running, there is no index to release.
      server.request('disamb/query/release', {}).catch(() => undefined);
    });
    showPage(this.panel, context.extensionUri, {
      bundle: 'concordance',
      data: { pattern },
      handlers: this.handlers,
    });
  }

  reveal(pattern: string | undefined): void {
    this.panel.reveal();
    this.post({ type: 'ask', pattern });
  }

  private readonly handlers: Handlers<Calls> = {
    search: ({ id, pattern }) => {
      this.opener.forgetEdits();
      return this.longRequest('disamb/query/search', { id, pattern, files: this.files });
    },
    hits: (params) => this.services.server.request('disamb/query/hits', params),
    frequencies: (params) => this.services.server.request('disamb/query/frequencies', params),
    preview: (params) => this.longRequest('disamb/query/preview', params),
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

  private post(event: PageEvent): void {
    void this.webview.postMessage(event);
  }

  /** The page shows the progress. One such request runs at a time: a new one cancels the one before. */
  private longRequest<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    this.running?.cancel();
    this.running = new CancellationTokenSource();
    return this.services.server.longRequest(
      method,
      params,
      this.running.token,
      ({ message, percentage = 0 }) =>
        this.post({ type: 'progress', stage: message, fraction: percentage / 100 }),
    );
  }

  private async open(id: string, number: number): Promise<void> {
    const [{ file, tokens }] = await this.services.server.request('disamb/query/hits', {
      id,
      from: number,
      count: 1,
    });
    await this.opener.open({ ...(tokens.find(({ marked }) => marked) ?? tokens[0]), file });
  }

  private async export({ id, by }: Calls['export']['params']): Promise<void> {
    const target = await askForCsv(by === undefined ? 'concordance.csv' : 'frequencies.csv');
    if (!target) return;
    await this.longRequest('disamb/query/export', { id, by, ...target });
    showSaved(target.output);
  }
}
