import {
  commands,
  Disposable,
  TextDocumentSaveReason,
  Uri,
  window,
  workspace,
  type CustomTextEditorProvider,
  type ExtensionContext,
  type TextDocument,
  type ViewColumn,
  type WebviewPanel,
} from 'vscode';
import type { Order } from '../../../server/src/lsp/messages';
import { ANNOTATOR } from '../languages';
import { askToOpenCorpus } from '../messages';
import type { Server } from '../server';
import { showPage } from '../webview/page';
import { hostFor } from './host';
import type { Destination } from './protocol';
import { Session } from './session';

/** The key in the global state that holds the order of work for new editors. */
export const ORDER_KEY = 'annotator.order';

interface OpenEditor {
  readonly document: TextDocument;
  readonly panel: WebviewPanel;
  readonly session: Session;
}

/** The annotation editors, and the commands that lead to them and back. */
export class Annotators implements CustomTextEditorProvider {
  private readonly editors = new Set<OpenEditor>();
  /** By URI, where an editor that is being opened should start. */
  private readonly starts = new Map<string, Destination>();

  readonly commands = {
    'disamb.openAnnotator': (given?: unknown) => this.open(given instanceof Uri ? given : undefined),
    'disamb.openSource': async () => {
      for (const { panel, session } of this.editors) if (panel.active) session.openSource();
    },
  };

  constructor(
    private readonly context: ExtensionContext,
    private readonly server: Server,
  ) {}

  register(): Disposable {
    return Disposable.from(
      window.registerCustomEditorProvider(ANNOTATOR, this, {
        // A hidden page may still hold keys that wait for their turn.
        webviewOptions: { retainContextWhenHidden: true },
        supportsMultipleEditorsPerDocument: true,
      }),
      this.server.onStatus((status) => {
        for (const session of this.sessionsOf(status.uri)) session.noteStatus(status);
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        for (const session of this.sessionsOf(document.uri))
          session.noteChanges(document.version, contentChanges);
      }),
      workspace.onWillSaveTextDocument((event) => {
        const sessions =
          event.reason === TextDocumentSaveReason.Manual ? this.sessionsOf(event.document.uri) : [];
        if (sessions.length > 0) event.waitUntil(Promise.all(sessions.map((session) => session.flush())));
      }),
    );
  }

  resolveCustomTextEditor(document: TextDocument, panel: WebviewPanel): void {
    const uri = document.uri.toString();
    const { globalState } = this.context;
    const keepOrder = (order: Order): void => void globalState.update(ORDER_KEY, order);
    const showFindingIn = async (file: string): Promise<boolean> => {
      if (file === document.uri.fsPath) return false;
      await this.openAt(Uri.file(file), 'finding', panel.viewColumn);
      return true;
    };
    const session = new Session(
      hostFor(document, panel, this.server, { keepOrder, showFindingIn }),
      this.starts.get(uri),
    );
    const editor = { document, panel, session };
    this.starts.delete(uri);
    this.editors.add(editor);
    const status = this.server.statuses.get(uri);
    if (status) session.noteStatus(status);

    panel.onDidDispose(() => {
      this.editors.delete(editor);
      session.dispose();
    });
    const data = { order: globalState.get<Order>(ORDER_KEY, 'undecided') };
    showPage(panel, this.context.extensionUri, { bundle: 'annotator', data, handlers: session.handlers });
    // The server and its model load while the page does. A failure shows at the first request.
    this.server.start().catch(() => undefined);
  }

  /** Brings up the file's annotation editor, or opens one. */
  async openAt(uri: Uri, destination: Destination | undefined, column?: ViewColumn): Promise<void> {
    const key = uri.toString();
    const own = [...this.editors].filter(({ document }) => document.uri.toString() === key);
    const existing = own.find(({ panel }) => panel.viewColumn === column) ?? own.at(0);
    if (existing) {
      if (destination !== undefined) existing.session.goTo(destination);
      return existing.panel.reveal(column);
    }
    if (destination !== undefined) this.starts.set(key, destination);
    await commands.executeCommand('vscode.openWith', uri, ANNOTATOR, column);
  }

  private async open(given: Uri | undefined): Promise<void> {
    const source = window.activeTextEditor;
    const uri = given ?? source?.document.uri;
    if (!uri) return askToOpenCorpus();
    const isSource = source?.document.uri.toString() === uri.toString();
    const offset = isSource ? source.document.offsetAt(source.selection.active) : 0;
    // A cursor that has never left the top of the file points at no token.
    await this.openAt(uri, offset > 0 ? offset : undefined);
  }

  private sessionsOf(uri: Uri | string): Session[] {
    return [...this.editors]
      .filter(({ document }) => document.uri.toString() === uri.toString())
      .map(({ session }) => session);
  }
}
