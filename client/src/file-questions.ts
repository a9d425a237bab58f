import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { l10n, Uri, window, workspace, type WorkspaceFolder } from 'vscode';
import { STATE_FOLDER } from '../../common/files';
import { inert } from '../../common/wording';
import { isCorpus } from './languages';
import { activeFile, currentFolder } from './model-setting';
import type { Server } from './server';

/** The questions on what to read and where to write. Each gives undefined or false when the user backs out. */

/** The corpus files on disk in the workspace. */
export function listCorpora(server: Server): Promise<readonly string[]> {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return server.request('disamb/listCorpora', { folders });
}

async function corpusFiles(server: Server): Promise<string[]> {
  const open = workspace.textDocuments.filter((document) => isCorpus(document) && !document.isUntitled);
  return [...new Set([...(await listCorpora(server)), ...open.map(({ uri }) => uri.fsPath)])];
}

export async function askForFiles(
  server: Server,
  title: string,
  placeHolder: string,
): Promise<string[] | undefined> {
  const active = activeFile()?.fsPath;
  const items = corpusFiles(server).then((paths) => [
    ...paths.map((path) => ({
      label: inert(basename(path)),
      description: inert(dirname(workspace.asRelativePath(path))).replace(/^\.$/, ''),
      picked: path === active,
      path,
    })),
    { label: l10n.t('Other files…'), path: undefined },
  ]);
  const picked = await window.showQuickPick(items, {
    title,
    placeHolder,
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!picked) return undefined;
  const files = picked.flatMap(({ path }) => path ?? []);
  if (files.length > 0 && files.length === picked.length) return files;
  const browsed = await window.showOpenDialog({ title, canSelectMany: true });
  return browsed && [...new Set([...files, ...browsed.map(({ fsPath }) => fsPath)])];
}

export function askWhereToSave(
  title: string,
  name: string,
  filters: Record<string, string[]>,
): Thenable<Uri | undefined> {
  const defaultUri = Uri.joinPath(currentFolder()?.uri ?? Uri.file(homedir()), name);
  return window.showSaveDialog({ title, defaultUri, filters });
}

export async function askForOutput(
  folder: WorkspaceFolder | undefined,
  title: string,
): Promise<string | undefined> {
  // The save dialog asks about an existing file itself.
  if (!folder)
    return (await window.showSaveDialog({ title: l10n.t('Save the model'), filters: { Model: ['model'] } }))
      ?.fsPath;
  const name = await window.showInputBox({
    title,
    prompt: l10n.t(
      'Name the model. It goes in {0}, where one named "default" is used unasked.',
      STATE_FOLDER,
    ),
    value: 'default',
    ignoreFocusOut: true,
    validateInput: (text) =>
      /^[\p{L}\p{N}][\p{L}\p{N} ._-]*$/u.test(text.trim())
        ? undefined
        : l10n.t('Use letters, digits, spaces, ".", "_" and "-".'),
  });
  if (name === undefined) return undefined;
  const output = join(folder.uri.fsPath, STATE_FOLDER, `${name.trim().replace(/\.model$/, '')}.model`);
  if (!existsSync(output)) return output;
  const answer = await window.showWarningMessage(
    l10n.t('Replace {0}?', basename(output)),
    { modal: true, detail: l10n.t('The old model stays in place until the new one is complete.') },
    l10n.t('Replace'),
  );
  return answer && output;
}

/** The server reads these files from disk, so it would miss the decisions in an unsaved editor. */
export async function settleUnsaved(files: readonly string[], save: string, keep: string): Promise<boolean> {
  const unsaved = workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && files.some((file) => (uri.fsPath + sep).startsWith(file + sep)),
  );
  if (unsaved.length === 0) return true;
  const answer = await window.showWarningMessage(
    l10n.t('Some of the files have unsaved changes.'),
    { modal: true, detail: unsaved.map(({ uri }) => workspace.asRelativePath(uri)).join('\n') },
    save,
    keep,
  );
  if (answer !== save) return answer === keep;
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}
