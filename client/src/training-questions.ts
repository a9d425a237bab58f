import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { l10n, window, workspace, type QuickPickItem, type WorkspaceFolder } from 'vscode';
import type { TrainParams } from '../../server/src/lsp/messages';
import { isCorpus } from './languages';
import { activeFile, MODELS_FOLDER } from './model-setting';
import type { Server } from './server';
import { inert } from './wording';

/** What the user is asked before training. Each question gives undefined or false when they back out. */

function titleOf(step: number): string {
  return l10n.t('Train a model ({0}/3)', step);
}

async function corpusFiles(server: Server): Promise<string[]> {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const open = workspace.textDocuments.filter((document) => isCorpus(document) && !document.isUntitled);
  const onDisk = await server.request('disamb/listCorpora', { folders });
  return [...new Set([...onDisk, ...open.map(({ uri }) => uri.fsPath)])];
}

export async function askForFiles(server: Server): Promise<string[] | undefined> {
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
    title: titleOf(1),
    placeHolder: l10n.t('Tick the annotated files to learn from'),
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!picked) return undefined;
  const files = picked.flatMap(({ path }) => path ?? []);
  if (files.length > 0 && files.length === picked.length) return files;
  const browsed = await window.showOpenDialog({
    title: l10n.t('Annotated files to learn from'),
    canSelectMany: true,
  });
  return browsed && [...new Set([...files, ...browsed.map(({ fsPath }) => fsPath)])];
}

/** What to train. */
export type Method = Pick<TrainParams, 'preset' | 'taggers' | 'voter' | 'config'>;

async function askForMembers(server: Server): Promise<Method | undefined> {
  const { taggers: known, voters } = await server.request('disamb/listMethods', {});
  const options = { title: titleOf(2), ignoreFocusOut: true };
  const taggers = await window.showQuickPick(known, {
    ...options,
    placeHolder: l10n.t('Tick the taggers to train'),
    canPickMany: true,
  });
  if (!taggers?.length) return undefined;
  if (taggers.length === 1) return { taggers };
  const voter = await window.showQuickPick(voters, {
    ...options,
    placeHolder: l10n.t('Pick the voter that combines them'),
  });
  return voter === undefined ? undefined : { taggers, voter };
}

async function askForConfiguration(): Promise<Method | undefined> {
  const picked = await window.showOpenDialog({
    title: l10n.t('Training configuration'),
    filters: { JSON: ['json'] },
  });
  return picked && { config: picked[0].fsPath };
}

export async function askForMethod(server: Server): Promise<Method | undefined> {
  const items: (QuickPickItem & { method: () => Method | Promise<Method | undefined> })[] = [
    {
      label: 'fast',
      description: l10n.t('One tagger, quick to train and to run'),
      method: () => ({ preset: 'fast' }),
    },
    {
      label: 'best',
      description: l10n.t('Several taggers that vote, as in the starter model; slower'),
      method: () => ({ preset: 'best' }),
    },
    { label: l10n.t('Pick taggers and a voter…'), method: () => askForMembers(server) },
    { label: l10n.t('Use a configuration file…'), method: askForConfiguration },
  ];
  const options = { title: titleOf(2), placeHolder: l10n.t('Pick a preset'), ignoreFocusOut: true };
  return (await window.showQuickPick(items, options))?.method();
}

export async function askForOutput(folder: WorkspaceFolder | undefined): Promise<string | undefined> {
  // The save dialog asks about an existing file itself.
  if (!folder)
    return (await window.showSaveDialog({ title: l10n.t('Save the model'), filters: { Model: ['model'] } }))
      ?.fsPath;
  const name = await window.showInputBox({
    title: titleOf(3),
    prompt: l10n.t(
      'Name the model. It goes in {0}, where one named "default" is used unasked.',
      MODELS_FOLDER,
    ),
    value: 'default',
    ignoreFocusOut: true,
    validateInput: (text) =>
      /^[\p{L}\p{N}][\p{L}\p{N} ._-]*$/u.test(text.trim())
        ? undefined
        : l10n.t('Use letters, digits, spaces, ".", "_" and "-".'),
  });
  if (name === undefined) return undefined;
  const output = join(folder.uri.fsPath, MODELS_FOLDER, `${name.trim().replace(/\.model$/, '')}.model`);
  if (!existsSync(output)) return output;
  const answer = await window.showWarningMessage(
    l10n.t('Replace {0}?', basename(output)),
    { modal: true, detail: l10n.t('The old model stays in place until the new one is complete.') },
    l10n.t('Replace'),
  );
  return answer && output;
}

/** Training reads from disk, so it would miss the decisions in an unsaved editor. */
export async function settleUnsaved(files: readonly string[]): Promise<boolean> {
  const unsaved = workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && files.some((file) => (uri.fsPath + sep).startsWith(file + sep)),
  );
  if (unsaved.length === 0) return true;
  const [save, keep] = [l10n.t('Save and Train'), l10n.t('Train Without Them')];
  const answer = await window.showWarningMessage(
    l10n.t('Some of the files have unsaved changes.'),
    { modal: true, detail: unsaved.map(({ uri }) => workspace.asRelativePath(uri)).join('\n') },
    save,
    keep,
  );
  if (answer !== save) return answer === keep;
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}
