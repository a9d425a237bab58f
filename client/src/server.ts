import { randomUUID } from 'node:crypto';
import {
  commands,
  EventEmitter,
  l10n,
  workspace,
  type CancellationToken,
  type ExtensionContext,
  type Hover,
} from 'vscode';
import {
  LanguageClient,
  State,
  TransportKind,
  WorkDoneProgress,
  type Middleware,
  type WorkDoneProgressReport,
} from 'vscode-languageclient/node';
import type {
  ApplyFixCommand,
  DocumentStatus,
  InitializationOptions,
  Requests,
} from '../../server/src/lsp/messages';
import { LANGUAGES, RULES, SCHEMES } from './languages';

const APPLY_FIX: ApplyFixCommand = 'disamb.applyFix';

/** VS Code draws no more than 500 diagnostics in one editor, and those must be the ones in view. */
const OPTIONS: InitializationOptions = {
  hoverLinks: true,
  offersTraining: true,
  maxDiagnostics: 500,
  translations: l10n.bundle,
};

function trustingOurLinks(hover: Hover | null | undefined): Hover | null | undefined {
  for (const content of hover?.contents ?? []) {
    if (typeof content === 'object' && 'appendText' in content)
      content.isTrusted = { enabledCommands: [APPLY_FIX] };
  }
  return hover;
}

/** A hover that was clicked would stay open with its old content, and keep the keyboard. */
async function backToTheText(): Promise<void> {
  // Older versions of VS Code lack this command.
  await commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
  await commands.executeCommand('workbench.action.focusActiveEditorGroup');
}

const MIDDLEWARE: Middleware = {
  async executeCommand(command, args, next) {
    await next(command, args);
    await backToTheText();
  },
  provideHover: async (document, position, token, next) =>
    trustingOurLinks(await next(document, position, token)),
};

/** The language server. It starts when it is first needed. */
export class Server {
  readonly client: LanguageClient;
  /** The latest status of each open corpus, by URI. */
  readonly statuses = new Map<string, DocumentStatus>();
  private readonly statusEmitter = new EventEmitter<DocumentStatus>();
  readonly onStatus = this.statusEmitter.event;
  private starting: Promise<void> | undefined;

  constructor(context: ExtensionContext) {
    this.client = new LanguageClient(
      'disamb',
      'Disamb',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: [...LANGUAGES, RULES].flatMap((language) =>
          SCHEMES.map((scheme) => ({ language, scheme })),
        ),
        // A function, since a server that is restarted must get the trust as it is then.
        initializationOptions: (): InitializationOptions => ({ ...OPTIONS, untrusted: !workspace.isTrusted }),
        middleware: MIDDLEWARE,
      },
    );
    context.subscriptions.push(
      this.statusEmitter,
      this.client.onNotification('disamb/status', (status: DocumentStatus) => {
        this.statuses.set(status.uri, status);
        this.statusEmitter.fire(status);
      }),
      workspace.onDidGrantWorkspaceTrust(() =>
        this.starting?.then(() => this.client.sendNotification('disamb/workspaceTrusted')),
      ),
      workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
    );
  }

  start(): Promise<void> {
    return (this.starting ??= this.client.start());
  }

  async stop(): Promise<void> {
    if (this.client.state === State.Running) await this.client.stop();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    cancellation?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    await this.start();
    return cancellation
      ? this.client.sendRequest(method, params, cancellation)
      : this.client.sendRequest(method, params);
  }

  /** A request whose work-done progress, which comes as `$/progress`, goes to `onProgress`. */
  async longRequest<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    cancellation: CancellationToken,
    onProgress: (report: WorkDoneProgressReport) => void,
  ): Promise<Requests[Method]['result']> {
    const workDoneToken = randomUUID();
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (progress) => {
      if (progress.kind === 'report') onProgress(progress);
    });
    return this.request(method, { ...params, workDoneToken }, cancellation).finally(() => listener.dispose());
  }
}
