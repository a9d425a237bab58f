import { l10n, type WorkspaceFolder } from 'vscode';
import { whole } from '../../common/numbers';
import type { TrainParams, TrainResult } from '../../server/src/lsp/messages';
import { askForFiles, askForOutput, settleUnsaved } from './file-questions';
import { askForMethod, namesMethod } from './method-questions';
import { asModelSetting, currentFolder, DEFAULT_MODEL, modelSetting, setModel } from './model-setting';
import { announce, runOperation } from './operation';
import { showReport } from './report/panel';
import { Server } from './server';
import type { Services } from './services';
import { accuracyOf } from './wording';

let isTraining = false;

function titleOf(step: number): string {
  return l10n.t('Train a model ({0}/3)', step);
}

async function askForTraining(
  server: Server,
  given: Partial<TrainParams>,
  folder: WorkspaceFolder | undefined,
): Promise<TrainParams | undefined> {
  const files =
    given.files ?? (await askForFiles(server, titleOf(1), l10n.t('Tick the annotated files to learn from')));
  const method = files && (namesMethod(given) ? given : await askForMethod(server, titleOf(2)));
  const output = method && (given.output ?? (await askForOutput(folder, titleOf(3))));
  if (!files || !method || !output) return undefined;
  const goesOn = await settleUnsaved(files, l10n.t('Save and Train'), l10n.t('Train Without Them'));
  return goesOn ? { ...method, files, output } : undefined;
}

/** The command "Train a Model". It asks only for what its argument leaves out. */
export async function trainModel(
  services: Services,
  given: Partial<TrainParams> = {},
): Promise<TrainResult | undefined> {
  if (isTraining) throw new Error(l10n.t('A model is being trained already. Wait for it, or cancel it.'));
  const { server } = services;
  const folder = currentFolder();
  const params = await askForTraining(server, given, folder);
  if (!params) return undefined;
  isTraining = true;
  const result = await runOperation(server, l10n.t('Training a model'), 'disamb/train', params).finally(
    () => (isTraining = false),
  );

  const { model, warnings, report, page } = result;
  if (report && page) showReport(services, report, page);
  const setting = asModelSetting(params.output, folder);
  const isInUse = (modelSetting(folder) || DEFAULT_MODEL) === setting;
  const trained = l10n.t(
    'Trained "{0}" on {1} tokens. {2}',
    model.name,
    whole(model.trainingTokens),
    accuracyOf(model),
  );
  announce(server, {
    message: isInUse ? `${trained} ${l10n.t('It is now in use.')}` : trained,
    warnings,
    action: isInUse ? undefined : { title: l10n.t('Use This Model'), run: () => setModel(setting, folder) },
  });
  return result;
}
