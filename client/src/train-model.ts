import { l10n, ProgressLocation, window, type WorkspaceFolder } from 'vscode';
import type { TrainParams, TrainResult } from '../../server/src/lsp/messages';
import { asModelSetting, currentFolder, DEFAULT_MODEL, modelSetting, setModel } from './model-setting';
import type { Server } from './server';
import { askForFiles, askForMethod, askForOutput, settleUnsaved } from './training-questions';
import { accuracyOf, count, inert } from './wording';

/** The command "Train a Model". It asks only for what its argument leaves out. */
export class Trainer {
  private readonly onProgress;
  private isBusy = false;

  constructor(private readonly server: Server) {
    this.onProgress = server.notifications('disamb/trainingProgress');
  }

  async run(given: Partial<TrainParams> = {}): Promise<TrainResult | undefined> {
    if (this.isBusy) throw new Error(l10n.t('A model is being trained already. Wait for it, or cancel it.'));
    const folder = currentFolder();
    const files = given.files ?? (await askForFiles(this.server));
    const method =
      files && ((given.preset ?? given.taggers ?? given.config) ? given : await askForMethod(this.server));
    const output = method && (given.output ?? (await askForOutput(folder)));
    if (!files || !method || !output || !(await settleUnsaved(files))) return undefined;

    this.isBusy = true;
    try {
      const result = await this.train({ ...method, files, output });
      void this.report(result, asModelSetting(output, folder), folder);
      return result;
    } finally {
      this.isBusy = false;
    }
  }

  private train(params: TrainParams): Thenable<TrainResult> {
    const options = {
      location: ProgressLocation.Notification,
      title: l10n.t('Training a model'),
      cancellable: true,
    };
    return window.withProgress(options, async (progress, cancellation) => {
      let done = 0;
      const listener = this.onProgress(({ stage, fraction }) => {
        progress.report({
          message: `${inert(stage)} (${Math.floor(100 * fraction)}%)`,
          increment: 100 * (fraction - done),
        });
        done = fraction;
      });
      try {
        return await this.server.request('disamb/train', params, cancellation);
      } finally {
        listener.dispose();
      }
    });
  }

  private async report(
    { model, warnings }: TrainResult,
    setting: string,
    folder: WorkspaceFolder | undefined,
  ): Promise<void> {
    const { outputChannel } = this.server.client;
    for (const warning of warnings) outputChannel.appendLine(warning);
    const isInUse = (modelSetting(folder) || DEFAULT_MODEL) === setting;
    const [use, show] = [l10n.t('Use This Model'), l10n.t('Show Warnings')];
    const answer = await window.showInformationMessage(
      l10n.t(
        'Trained "{0}" on {1} tokens. {2}',
        inert(model.name),
        count(model.trainingTokens),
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
