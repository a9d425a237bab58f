import { relative, sep } from 'node:path';
import {
  ConfigurationTarget,
  commands,
  l10n,
  TabInputCustom,
  window,
  workspace,
  type Uri,
  type WorkspaceFolder,
} from 'vscode';
import { isWithin, STATE_FOLDER } from '../../common/files';

export const DEFAULT_MODEL = `${STATE_FOLDER}/default.model`;

/** The file of the active editor, be that a text editor or the annotation editor. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputCustom ? input.uri : window.activeTextEditor?.document.uri;
}

/** The folder whose settings and models apply to the active file. */
export function currentFolder(): WorkspaceFolder | undefined {
  const uri = activeFile();
  return (uri && workspace.getWorkspaceFolder(uri)) ?? workspace.workspaceFolders?.[0];
}

export function modelSetting(folder: WorkspaceFolder | undefined): string {
  return workspace.getConfiguration('disamb', folder).get('model', '');
}

/** Relative to the folder where it can be, so that a team can share the setting. */
export function asModelSetting(path: string, folder: WorkspaceFolder | undefined): string {
  const root = folder?.uri.fsPath;
  return root && isWithin(root, path) ? relative(root, path).replaceAll(sep, '/') : path;
}

async function explainRestrictedMode(): Promise<void> {
  const message = l10n.t('Restricted Mode ignores the model that a workspace sets, so it was not changed.');
  if (await window.showWarningMessage(message, l10n.t('Manage Workspace Trust')))
    await commands.executeCommand('workbench.trust.manage');
}

export async function setModel(value: string, folder: WorkspaceFolder | undefined): Promise<void> {
  if (folder && !workspace.isTrusted) return void explainRestrictedMode();
  const configuration = workspace.getConfiguration('disamb', folder);
  const target = folder ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Global;
  await configuration.update('model', value === '' ? undefined : value, target);
  // Removing the folder's value lets one from a wider scope show through.
  if (modelSetting(folder) !== value) await configuration.update('model', value, target);
}
