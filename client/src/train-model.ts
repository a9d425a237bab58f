import { l10n, window, type WorkspaceFolder } from 'vscode';
import { whole } from '../../common/numbers';
import type { TrainParams, TrainResult } from '../../server/src/lsp/messages';
import { askForFiles, askForOutput, settleUnsaved } from './file-questions';
import { askForMethod, namesMethod } from './method-questions';
import { asModelSetting, currentFolder, DEFAULT_MODEL, modelSetting, setModel } from './model-setting';
import { withProgress } from './progress';
import { showReport } from './report/panel';
import type { Services } from './services';
import { accuracyOf, inert } from './wording';

function titleOf(step: number): string {
  return l10n.t('Train a model ({0}/3)', step);
}

/** The command "Train a Model". It asks only for what its argument leaves out. */
export class Trainer {
  private isBusy = false;

  constructor(private readonly services: Services) {}

  async run(given: Partial<TrainParams> = {}): Promise<TrainResult | undefined> {
    if (this.isBusy) throw new Error(l10n.t('A model is being trained already. Wait for it, or cancel it.'));
    const folder = currentFolder();
    const files =
      given.files ??
      (await askForFiles(this.services.server, titleOf(1), l10n.t('Tick the annotated files to learn from')));
    const method =
      files && (namesMethod(given) ? given : await askForMethod(this.services.server, titleOf(2)));
    const output = method && (given.output ?? (await askForOutput(folder, titleOf(3))));
    if (!files || !method || !output) return undefined;
    if (!(await settleUnsaved(files, l10n.t('Save and Train'), l10n.t('Train Without Them'))))
      return undefined;

    this.isBusy = true;
    try {
      const result = await this.train({ ...method, files, output });
      if (result.report && result.page) showReport(this.services, result.report, result.page);
      void this.announce(result, asModelSetting(output, folder), folder);
      return result;
    } finally {
      this.isBusy = false;
    }
  }

  private train(params: TrainParams): Thenable<TrainResult> {
    return withProgress(this.services.server.notifications('disamb/trainingProgress'), {
      title: l10n.t('Training a model'),
      isOwn: ({ output }) => output === params.output,
      run: (cancellation) => this.services.server.request('disamb/train', params, cancellation),
    });
  }

  private async announce(
    { model, warnings }: TrainResult,
    setting: string,
    folder: WorkspaceFolder | undefined,
  ): Promise<void> {
    const { outputChannel } = this.services.server.client;
    for (const warning of warnings) outputChannel.appendLine(warning);
    const isInUse = (modelSetting(folder) || DEFAULT_MODEL) === setting;
    const [use, show] = [l10n.t('Use This Model'), l10n.t('Show Warnings')];
    const answer = await window.showInformationMessage(
      l10n.t(
        'Trained "{0}" on {1} tokens. {2}',
        inert(model.name),
        whole(model.trainingTokens),
        accuracyOf(model),
      ) + (isInUse ? ` ${l10n.t('It is now in use.')}` : ''),
      ...(isInUse ? [] : [use]),
      ...(warnings.length > 0 ? [show] : []),
      // A notification without a button shows only its first line.
      ...(isInUse && warnings.length === 0 ? ['OK'] : []),
    );
    if (answer === use) await setModel(setting, folder);
    if (answer === show) outputChannel.show();
  }
}
