import { isAbsolute, relative, sep } from 'node:path';
import {
  ConfigurationTarget,
  TabInputCustom,
  window,
  workspace,
  type Uri,
  type WorkspaceFolder,
} from 'vscode';

export const MODELS_FOLDER = '.disamb';
export const DEFAULT_MODEL = `${MODELS_FOLDER}/default.model`;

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
  const inside = folder && relative(folder.uri.fsPath, path);
  return inside && !inside.startsWith('..') && !isAbsolute(inside) ? inside.replaceAll(sep, '/') : path;
}

export async function setModel(value: string, folder: WorkspaceFolder | undefined): Promise<void> {
  const configuration = workspace.getConfiguration('disamb', folder);
  const target = folder ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Global;
  await configuration.update('model', value === '' ? undefined : value, target);
  // Removing the folder's value lets one from a wider scope show through.
  if (modelSetting(folder) !== value) await configuration.update('model', value, target);
}
