import { basename } from 'node:path';
import { commands, Disposable, l10n, Uri, window, workspace } from 'vscode';
import { whole } from '../../common/numbers';
import { inert } from '../../common/wording';
import { activeFile } from './model-setting';
import { announce, runOperation } from './operation';
import type { Server } from './server';
import { accuracyOf } from './wording';

export const TRAIN_FOR_FILE = 'disamb.trainForFile';

let isTraining = false;

/** The command "Train a Model for This File". It asks nothing. */
export async function trainForFile(server: Server, given?: unknown): Promise<void> {
  const uri = given instanceof Uri ? given : activeFile();
  if (!uri) throw new Error(l10n.t('Open the corpus to train for first.'));
  if (isTraining) throw new Error(l10n.t('A model is being trained already. Wait for it, or cancel it.'));
  isTraining = true;
  const { model, warnings } = await runOperation(
    server,
    l10n.t('Training a model'),
    'disamb/trainForDocument',
    {
      uri: uri.toString(),
    },
  ).finally(() => (isTraining = false));
  const message = l10n.t(
    'Trained "{0}" on {1} tokens. {2}',
    model.name,
    whole(model.trainingTokens),
    accuracyOf(model),
  );
  announce(server, { message, warnings });
}

/** Says once for each open file that no model suits it, with the button that trains one. */
export function offerTraining(server: Server): Disposable {
  const offered = new Set<string>();
  async function offer(uri: Uri, problem: string): Promise<void> {
    const message = inert(`${basename(uri.path)}: ${problem}`);
    if (await window.showWarningMessage(message, l10n.t('Train for This File')))
      await commands.executeCommand(TRAIN_FOR_FILE, uri);
  }
  return Disposable.from(
    server.onStatus(({ uri, canTrain, problem = '' }) => {
      if (!canTrain || offered.has(uri)) return;
      offered.add(uri);
      void offer(Uri.parse(uri), problem);
    }),
    workspace.onDidCloseTextDocument(({ uri }) => offered.delete(uri.toString())),
  );
}
