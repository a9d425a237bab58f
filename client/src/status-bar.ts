import {
  Disposable,
  l10n,
  StatusBarAlignment,
  ThemeColor,
  window,
  workspace,
  type StatusBarItem,
} from 'vscode';
import { whole } from '../../common/numbers';
import { inert } from '../../common/wording';
import type { DocumentStatus } from '../../server/src/lsp/messages';
import { isCorpus } from './languages';
import type { Server } from './server';
import { TRAIN_FOR_FILE } from './train-for-file';
import { aboutModel, decidedOf, tokensDecided } from './wording';

function showProgress(item: StatusBarItem, status: DocumentStatus): void {
  const { doubts, complete, tagset } = status;
  const doubtful = doubts > 0 ? `, ${l10n.t('{0} doubtful', whole(doubts))}` : '';
  item.text = `${complete ? '$(checklist)' : '$(sync~spin)'} ${decidedOf(status)}${doubtful}`;
  item.tooltip = [
    tokensDecided(status),
    tagset ? l10n.t('Tagset: {0}.', tagset) : l10n.t('The tagset is unknown, so tags are not checked.'),
    l10n.t('Click to go to the next doubt.'),
  ].join('\n');
  item.show();
}

function showModel(item: StatusBarItem, { model, problem, notice, canTrain }: DocumentStatus): void {
  item.command = canTrain ? TRAIN_FOR_FILE : 'disamb.selectModel';
  if (canTrain) {
    item.text = `$(beaker) ${l10n.t('Train for This File')}`;
    item.backgroundColor = new ThemeColor('statusBarItem.warningBackground');
    item.tooltip = [problem, l10n.t('Click to train a model on the decided sentences of this kind.')].join(
      '\n',
    );
    return item.show();
  }
  item.text = model
    ? `$(beaker) ${inert(model.name)}${notice ? ` (${l10n.t('tags mapped')})` : ''}`
    : `$(warning) ${l10n.t('No model')}`;
  item.backgroundColor = model ? undefined : new ThemeColor('statusBarItem.warningBackground');
  const about = model && [...aboutModel(model), ...(notice ? [notice] : [])];
  item.tooltip = [...(about ?? [problem]), l10n.t('Click to select a model.')].join('\n');
  item.show();
}

/** The progress of the active corpus, and its model. */
export function showStatus(server: Server): Disposable {
  const progress = window.createStatusBarItem('disamb.progress', StatusBarAlignment.Left, 2);
  const model = window.createStatusBarItem('disamb.model', StatusBarAlignment.Left, 1);
  Object.assign(progress, { name: l10n.t('Disamb Progress'), command: 'disamb.nextDoubt' });
  model.name = l10n.t('Disamb Model');

  function update(): void {
    const document = window.activeTextEditor?.document;
    const status = document && isCorpus(document) ? server.statuses.get(document.uri.toString()) : undefined;
    if (status) {
      showProgress(progress, status);
      showModel(model, status);
    } else {
      progress.hide();
      model.hide();
    }
  }

  return Disposable.from(
    progress,
    model,
    server.onStatus(update),
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(update),
  );
}
