import {
  commands,
  Disposable,
  EventEmitter,
  l10n,
  Uri,
  window,
  workspace,
  type TreeItem,
  type TreeView,
} from 'vscode';
import type { CorpusSummary, DocumentStatus, Overview } from '../../../server/src/lsp/messages';
import { isCorpus } from '../languages';
import type { Server } from '../server';
import { corpusItem, damagedModelItem, modelItem } from './items';

/** Changes come in bursts: a checkout, or keys in an editor. */
const SETTLE_MS = 300;
const CORPORA_VIEW = 'disamb.corpora';

/** The lists of corpus files and of models. They cost nothing, and start no server, while they are hidden. */
class SideBar {
  private readonly changed = new EventEmitter<void>();
  private readonly views: TreeView<TreeItem>[];
  private overview: Overview | undefined;
  /** What editors have reported since the overview was asked for, by path. */
  private readonly edited = new Map<string, Pick<CorpusSummary, 'tokens' | 'undecided'>>();
  private isStale = true;
  private isAsking = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.views = [
      this.createView(CORPORA_VIEW, ({ corpora }) =>
        corpora.map((corpus) => corpusItem({ ...corpus, ...this.edited.get(corpus.path) })),
      ),
      this.createView('disamb.models', ({ models, problems }) => [
        ...models.map(modelItem),
        ...problems.map(damagedModelItem),
      ]),
    ];
    this.schedule();
  }

  readonly invalidate = (): void => {
    this.isStale = true;
    this.schedule();
  };

  /** A decision changes one row, so it needs no new look at the workspace. */
  noteStatus({ uri, tokens, undecided }: DocumentStatus): void {
    const { scheme, fsPath } = Uri.parse(uri);
    if (scheme !== 'file') return;
    const isListed = this.edited.has(fsPath) || this.overview?.corpora.some(({ path }) => path === fsPath);
    this.edited.set(fsPath, { tokens, undecided });
    if (isListed) this.schedule();
    else this.invalidate();
  }

  dispose(): void {
    clearTimeout(this.timer);
    Disposable.from(this.changed, ...this.views).dispose();
  }

  private createView(id: string, itemsOf: (overview: Overview) => TreeItem[]): TreeView<TreeItem> {
    const view = window.createTreeView<TreeItem>(id, {
      treeDataProvider: {
        onDidChangeTreeData: this.changed.event,
        getTreeItem: (item) => item,
        getChildren: (parent) => (parent || !this.overview ? [] : itemsOf(this.overview)),
      },
    });
    view.onDidChangeVisibility(() => this.schedule(0));
    return view;
  }

  private schedule(delayMs = SETTLE_MS): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.update();
    }, delayMs);
  }

  private async update(): Promise<void> {
    if (!this.views.some(({ visible }) => visible)) return;
    if (this.isStale && !this.isAsking) await this.ask();
    this.changed.fire();
  }

  private async ask(): Promise<void> {
    const [view] = this.views;
    [this.isStale, this.isAsking] = [false, true];
    this.edited.clear();
    try {
      this.overview = await window.withProgress({ location: { viewId: CORPORA_VIEW } }, () =>
        this.server.request('disamb/overview', {}),
      );
      view.message = undefined;
      await commands.executeCommand('setContext', 'disamb.noCorpora', this.overview.corpora.length === 0);
    } catch (error) {
      view.message = l10n.t('The files could not be listed. Refresh to try again.');
      this.server.client.error(view.message, error, false);
    } finally {
      this.isAsking = false;
      if (this.isStale) this.schedule();
    }
  }
}

export function showSideBar(server: Server): Disposable {
  const sideBar = new SideBar(server);
  const files = workspace.createFileSystemWatcher('**');
  const noteFile = (uri: Uri): void => {
    if (!/\/(\.git|node_modules)\//.test(uri.path)) sideBar.invalidate();
  };
  return Disposable.from(
    sideBar,
    files,
    files.onDidCreate(noteFile),
    files.onDidChange(noteFile),
    files.onDidDelete(noteFile),
    server.onStatus((status) => sideBar.noteStatus(status)),
    workspace.onDidCloseTextDocument((document) => isCorpus(document) && sideBar.invalidate()),
    workspace.onDidChangeWorkspaceFolders(sideBar.invalidate),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('disamb.model') && sideBar.invalidate(),
    ),
    commands.registerCommand('disamb.refreshSideBar', sideBar.invalidate),
  );
}
