import { basename } from 'node:path';
import { l10n, Uri, workspace } from 'vscode';
import { whole } from '../../../common/numbers';
import { inert } from '../../../common/wording';
import type { AuditParams } from '../../../server/src/lsp/messages';
import { askForFiles, listCorpora } from '../file-questions';
import { activeFile } from '../model-setting';
import { askToPick } from '../questions';
import { askForOtherModel } from '../select-model';
import type { Server } from '../server';

function titleOf(step: number): string {
  return l10n.t('Audit ({0}/2)', step);
}

async function askForScope(server: Server): Promise<readonly string[] | undefined> {
  const all = await listCorpora(server);
  const pickFiles = (): Promise<string[] | undefined> =>
    askForFiles(server, titleOf(1), l10n.t('Tick the files to audit'));
  if (all.length === 0) return pickFiles();
  const active = all.filter((path) => path === activeFile()?.fsPath);
  return askToPick<readonly string[]>(titleOf(1), l10n.t('Pick what to audit'), [
    {
      label: l10n.t('The whole workspace'),
      description: l10n.t('Corpus files: {0}', whole(all.length)),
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

/** Undefined when the user backs out. */
export async function askForAudit(server: Server): Promise<AuditParams | undefined> {
  const files = await askForScope(server);
  if (!files?.length) return undefined;
  const folder = workspace.getWorkspaceFolder(Uri.file(files[0]));
  const question = [titleOf(2), l10n.t('Pick what checks the choices')] as const;
  const checker = await askToPick<Pick<AuditParams, 'model'>>(...question, [
    {
      label: l10n.t('Cross-validation'),
      description: l10n.t('Each sentence is checked by a model trained on the others'),
      value: () => ({}),
    },
    {
      label: l10n.t('The model in use'),
      description: l10n.t('Quicker, but blind to the errors that it was trained on'),
      value: () => ({ model: true }),
    },
    { label: l10n.t('Another model…'), value: () => askForOtherModel(folder, ...question) },
  ]);
  return checker && { files, ...checker };
}
