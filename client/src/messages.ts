/** What the extension shows the user: notifications, and notes in the status bar. */
import { l10n, window, workspace, type Uri } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import { inert, messageOf } from '../../common/wording';

const NOTE_MS = 5000;

export function showNote(message: string): void {
  window.setStatusBarMessage(inert(message), NOTE_MS);
}

export function showSaved(file: string | Uri): void {
  showNote(l10n.t('Saved {0}', workspace.asRelativePath(file)));
}

export function inform(message: string): void {
  void window.showInformationMessage(inert(message));
}

/** It has a button, because a notification without one shows only its first line. */
export function warn(message: string): void {
  void window.showWarningMessage(inert(message), 'OK');
}

export function askToOpenCorpus(): void {
  inform(l10n.t('Open a corpus first.'));
}

export function warnOfChangedText(): void {
  void window.showWarningMessage(l10n.t('The text changed in the meantime, so nothing was done.'));
}

/** Shows why a command failed, unless the user cancelled it. */
export function showFailure(error: unknown): void {
  const code = error instanceof ResponseError ? error.code : undefined;
  if (code === LSPErrorCodes.ContentModified) warnOfChangedText();
  else if (code !== LSPErrorCodes.RequestCancelled) void window.showErrorMessage(inert(messageOf(error)));
}
