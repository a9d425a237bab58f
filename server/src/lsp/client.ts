import { resolve } from 'node:path';
import { t } from '@vscode/l10n';
import {
  LSPErrorCodes,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  MessageType,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import * as z from 'zod';
import { InputError, messageOf, WorkerError } from '../base/errors';
import { localise } from '../base/language';
import { asLabel } from '../base/wording';
import { SlowRuleError } from '../rules';
import type { InitializationOptions, Notifications, Requests } from './messages';

const MAX_DIAGNOSTICS = 1000;

const OPTIONS = z
  .object({
    hoverLinks: z.boolean().catch(false),
    maxDiagnostics: z.number().int().min(10).max(100_000).catch(MAX_DIAGNOSTICS),
    offersTraining: z.boolean().optional().catch(undefined),
    untrusted: z.boolean().optional().catch(true),
    settings: z.unknown().optional(),
    translations: z.record(z.string(), z.string()).optional().catch(undefined),
  })
  .catch({ hoverLinks: false, maxDiagnostics: MAX_DIAGNOSTICS }) satisfies z.ZodType<InitializationOptions>;

const MESSAGE_LIMIT = 1000;

/** The reason with which stale work is aborted. */
export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, t('The document has changed.'));
}

export function abortedBy(cancellation: CancellationToken): AbortSignal {
  const controller = new AbortController();
  const abort = (): void =>
    controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, t('Cancelled.')));
  if (cancellation.isCancellationRequested) abort();
  else cancellation.onCancellationRequested(abort);
  return controller.signal;
}

/** The editor at the other end: what it can do, and typed ways to talk to it. */
export class Client {
  capabilities: ClientCapabilities = {};
  options = OPTIONS.parse({});

  constructor(readonly connection: Connection) {}

  initialize({ capabilities, initializationOptions, locale }: InitializeParams): void {
    this.capabilities = capabilities;
    this.options = OPTIONS.parse(initializationOptions);
    localise({ locale, translations: this.options.translations });
  }

  /** Git is the one other program that Disamb starts. */
  checkMayRunGit(): void {
    if (this.options.untrusted)
      throw new InputError(t('Comparing with HEAD runs git, which needs a trusted workspace.'));
  }

  /** The message of an InputError or a WorkerError reaches the editor as it is. The cause of a crash is logged. */
  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (
      params: Requests[Method]['params'],
      cancellation: CancellationToken,
    ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, async (params: Requests[Method]['params'], cancellation) => {
      try {
        return await handle(params, cancellation);
      } catch (error) {
        if (error instanceof WorkerError) this.detach(() => Promise.reject(error.cause as Error));
        else if (!(error instanceof InputError)) throw error;
        throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      }
    });
  }

  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    this.detach(() => this.connection.sendNotification(method, params));
  }

  show(type: MessageType, text: string): void {
    const message = asLabel(text, MESSAGE_LIMIT);
    this.detach(() => this.connection.sendNotification(ShowMessageNotification.type, { type, message }));
  }

  readonly warn = (text: string): void => this.show(MessageType.Warning, text);

  /** Shows a warning with one button, and returns whether the user pressed it. */
  async confirm(text: string, title: string): Promise<boolean> {
    const answer = await this.connection.window.showWarningMessage(asLabel(text, MESSAGE_LIMIT), { title });
    return answer?.title === title;
  }

  /** Has the editor ask again for what depends on the model. */
  refreshViews(): void {
    const { workspace } = this.capabilities;
    if (workspace?.inlayHint?.refreshSupport)
      this.detach(() => this.connection.languages.inlayHint.refresh());
    if (workspace?.codeLens?.refreshSupport) {
      this.detach(() => this.connection.sendRequest('workspace/codeLens/refresh'));
    }
  }

  /** Starts work that nothing waits for. Its failure is logged, unless it merely went stale. */
  detach(work: () => Promise<unknown>): void {
    (async () => work())()
      .catch((error: unknown) => {
        if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return;
        // The project has shown this one.
        if (error instanceof SlowRuleError) return;
        this.connection.console.error((error instanceof Error && error.stack) || messageOf(error));
      })
      .catch(() => {
        // The connection has closed, so there is nobody left to tell.
      });
  }
}

/** The path, spelled as those of open documents are. It is absolute, so `-` cannot take the connection's input. */
export function absolutePath(path: string): string {
  return URI.file(resolve(path)).fsPath;
}
