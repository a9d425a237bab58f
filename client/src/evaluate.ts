import { l10n, Uri, window, workspace, type WorkspaceFolder } from 'vscode';
import { whole } from '../../common/numbers';
import type { EvaluateParams, EvaluateResult } from '../../server/src/lsp/messages';
import { askForFiles, settleUnsaved } from './file-questions';
import { askForMethod, namesMethod } from './method-questions';
import { currentFolder } from './model-setting';
import { announce, runOperation } from './operation';
import { askToPick } from './questions';
import { showReport } from './report/panel';
import { askForOtherModel } from './select-model';
import type { Server } from './server';
import type { Services } from './services';

/** What is to be measured against the gold files. */
type Subject = Omit<EvaluateParams, 'files'>;

const USUAL_FOLDS = 5;

function titleOf(step: number): string {
  return l10n.t('Evaluate ({0}/2)', step);
}

async function askForPredicted(folder: WorkspaceFolder | undefined): Promise<Subject | undefined> {
  const title = l10n.t('The same text, as a tagger tagged it');
  const picked = await window.showOpenDialog({ title, defaultUri: folder?.uri });
  return picked && { predicted: picked[0].fsPath };
}

async function askForFolds(): Promise<Subject | undefined> {
  const folds = await window.showInputBox({
    title: titleOf(2),
    prompt: l10n.t('The number of folds. Each is tested with a model trained on the others.'),
    value: String(USUAL_FOLDS),
    ignoreFocusOut: true,
    validateInput: (text) =>
      /^\s*\d+\s*$/.test(text) && Number(text) >= 2 ? undefined : l10n.t('Give a whole number, 2 or more.'),
  });
  return folds === undefined ? undefined : { folds: Number(folds) };
}

function askForSubject(folder: WorkspaceFolder | undefined): Promise<Subject | undefined> {
  return askToPick<Subject>(titleOf(2), l10n.t('Pick what to test'), [
    {
      label: l10n.t('The model in use'),
      description: l10n.t('A fair test only if it was not trained on these files'),
      value: () => ({}),
    },
    {
      label: l10n.t('Another model…'),
      value: () => askForOtherModel(folder, titleOf(2), l10n.t('The model to test')),
    },
    {
      label: l10n.t('A tagged file…'),
      description: l10n.t('The same text, as a tagger tagged it'),
      value: () => askForPredicted(folder),
    },
    {
      label: l10n.t('Cross-validation…'),
      description: l10n.t('Trains and tests on these files, and saves no model'),
      value: askForFolds,
    },
  ]);
}

async function askForEvaluation(
  server: Server,
  given: Partial<EvaluateParams>,
): Promise<EvaluateParams | undefined> {
  const files =
    given.files ?? (await askForFiles(server, titleOf(1), l10n.t('Tick the gold files to test on')));
  if (!files?.length) return undefined;
  const folder = workspace.getWorkspaceFolder(Uri.file(files[0])) ?? currentFolder();
  const subject = (given.model ?? given.predicted ?? given.folds) ? given : await askForSubject(folder);
  if (!subject) return undefined;
  const method = subject.folds && !namesMethod(subject) ? await askForMethod(server, titleOf(2)) : {};
  return method && { fromText: given.fromText, ...subject, ...method, files };
}

/** The command "Evaluate". It asks only for what its argument leaves out. */
export async function evaluate(
  services: Services,
  given: Partial<EvaluateParams> = {},
): Promise<EvaluateResult | undefined> {
  const { server } = services;
  const params = await askForEvaluation(server, given);
  if (!params) return undefined;
  const read = params.files.concat(params.predicted ?? []);
  if (!(await settleUnsaved(read, l10n.t('Save and Evaluate'), l10n.t('Evaluate Without Them'))))
    return undefined;
  const result = await runOperation(server, l10n.t('Evaluating'), 'disamb/evaluate', params);
  showReport(services, result.report, result.page);
  const { warnings } = result;
  const message = l10n.t('The evaluation gave warnings ({0}).', whole(warnings.length));
  if (warnings.length > 0) announce(server, { message, warnings, isWarning: true });
  return result;
}
