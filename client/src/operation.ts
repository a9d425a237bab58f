/** What the commands that run an operation share. Each adds only its questions, and a way to show its result. */
import { l10n, ProgressLocation, window, type CancellationToken, type Progress } from 'vscode';
import { inert } from '../../common/wording';
import type { Requests } from '../../server/src/lsp/messages';
import { showFailure } from './messages';
import type { Server } from './server';

/** Runs work under a notification that can cancel it. */
export function cancellable<Result>(
  title: string,
  work: (
    progress: Progress<{ message?: string; increment?: number }>,
    token: CancellationToken,
  ) => Promise<Result>,
): Thenable<Result> {
  return window.withProgress(
    { location: ProgressLocation.Notification, title: inert(title), cancellable: true },
    work,
  );
}

/** Sends a request under a notification that shows its progress and can cancel it. */
export async function runOperation<Method extends keyof Requests>(
  server: Server,
  title: string,
  method: Method,
  params: Requests[Method]['params'],
): Promise<Requests[Method]['result']> {
  let done = 0;
  return cancellable(title, (progress, token) =>
    server.longRequest(method, params, token, ({ message, percentage = done }) => {
      // The total goes after the stage, ahead of each member's own percentage.
      const text = message && inert(message.replace(/(?= · |$)/, ` (${percentage}%)`));
      progress.report({ message: text, increment: Math.max(0, percentage - done) });
      done = Math.max(done, percentage);
    }),
  );
}

interface Outcome {
  readonly message: string;
  readonly warnings: readonly string[];
  /** Whether the message is a warning itself. */
  readonly isWarning?: boolean;
  /** A button, and what it does. */
  readonly action?: { readonly title: string; run(): Thenable<unknown> };
}

/** Says how an operation ended. Its warnings go to the output channel, with a button that shows them. */
export function announce(server: Server, { message, warnings, isWarning, action }: Outcome): void {
  const { outputChannel } = server.client;
  for (const warning of warnings) outputChannel.appendLine(warning);
  const showWarnings = warnings.length > 0 && {
    title: l10n.t('Show Warnings'),
    run: () => outputChannel.show(),
  };
  const buttons = [action, showWarnings].filter((button) => !!button);
  // A notification without a button shows only its first line.
  const titles = buttons.length > 0 ? buttons.map(({ title }) => title) : ['OK'];
  const show = isWarning ? window.showWarningMessage : window.showInformationMessage;
  Promise.resolve(show(inert(message), ...titles))
    .then((pressed) => buttons.find(({ title }) => title === pressed)?.run())
    .catch(showFailure);
}
