import { basename, resolve } from 'node:path';
import { l10n, Uri, window, workspace, type QuickPickItem } from 'vscode';
import type { AuditParams } from '../../../server/src/lsp/messages';
import { askForFiles } from '../file-questions';
import { activeFile } from '../model-setting';
import { askForModel } from '../select-model';
import type { Server } from '../server';
import { count, inert } from '../wording';

export type AuditChoices = Omit<AuditParams, 'id'>;

interface Answer<Value> extends QuickPickItem {
  value(): Value | Promise<Value | undefined>;
}

function titleOf(step: number): string {
  return l10n.t('Audit ({0}/2)', step);
}

async function ask<Value>(
  step: number,
  placeHolder: string,
  items: Answer<Value>[],
): Promise<Value | undefined> {
  return (
    await window.showQuickPick(items, { title: titleOf(step), placeHolder, ignoreFocusOut: true })
  )?.value();
}

async function askForScope(server: Server): Promise<readonly string[] | undefined> {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const all = await server.request('disamb/listCorpora', { folders });
  const pickFiles = (): Promise<string[] | undefined> =>
    askForFiles(server, titleOf(1), l10n.t('Tick the files to audit'));
  if (all.length === 0) return pickFiles();
  const active = all.filter((path) => path === activeFile()?.fsPath);
  return ask<readonly string[]>(1, l10n.t('Pick what to audit'), [
    {
      label: l10n.t('The whole workspace'),
      description: l10n.t('Corpus files: {0}', count(all.length)),
      value: () => all,
    },
    ...active.map((path) => ({
      label: l10n.t('This file'),
      description: inert(basename(path)),
      value: () => [path],
    })),
    { label: l10n.t('Pick files…'), value: pickFiles },
  ]);
}

async function askForOtherModel(file: string): Promise<Pick<AuditParams, 'model'> | undefined> {
  const folder = workspace.getWorkspaceFolder(Uri.file(file));
  const setting = await askForModel(folder, {
    title: titleOf(2),
    placeHolder: l10n.t('Pick what judges the choices'),
  });
  if (setting === undefined) return undefined;
  return { model: setting === 'starter' ? setting : resolve(folder?.uri.fsPath ?? '', setting) };
}

/** Undefined when the user backs out. */
export async function askForAudit(server: Server): Promise<AuditChoices | undefined> {
  const files = await askForScope(server);
  if (!files?.length) return undefined;
  const judge = await ask<Pick<AuditParams, 'model'>>(2, l10n.t('Pick what judges the choices'), [
    {
      label: l10n.t('Cross-validation'),
      description: l10n.t('Each sentence is judged by a model trained on the others'),
      value: () => ({}),
    },
    {
      label: l10n.t('The model in use'),
      description: l10n.t('Quicker, but blind to the errors that it was trained on'),
      value: () => ({ model: true }),
    },
    { label: l10n.t('Another model…'), value: () => askForOtherModel(files[0]) },
  ]);
  return judge && { files, ...judge };
}
