import { Disposable, StatusBarAlignment, ThemeColor, window, workspace, type StatusBarItem } from 'vscode';
import type { DocumentStatus } from '../../server/src/lsp/messages';
import { isCorpus } from './languages';
import type { Server } from './server';
import { accuracyOf, count, inert } from './wording';

function showProgress(
  item: StatusBarItem,
  { tokens, undecided, doubts, complete, tagset }: DocumentStatus,
): void {
  // Rounded down, so that 100% means done.
  const decided =
    tokens === 0 ? 'No tokens' : `${Math.floor((100 * (tokens - undecided)) / tokens)}% decided`;
  const doubtful = doubts > 0 ? `, ${count(doubts)} doubtful` : '';
  item.text = `${complete ? '$(checklist)' : '$(sync~spin)'} ${decided}${doubtful}`;
  item.tooltip = [
    `${count(tokens - undecided)} of ${count(tokens)} tokens decided.`,
    tagset ? `Tagset: ${tagset}.` : 'The tagset is unknown, so tags are not checked.',
    'Click to go to the next doubt.',
  ].join('\n');
  item.show();
}

function showModel(item: StatusBarItem, { model, problem, notice }: DocumentStatus): void {
  item.text = model
    ? `$(beaker) ${inert(model.name)}${notice ? ' (tags mapped)' : ''}`
    : '$(warning) No model';
  item.backgroundColor = model ? undefined : new ThemeColor('statusBarItem.warningBackground');
  const about = model && [
    `Model ${model.path ?? model.name}: ${model.taggers.join(', ')}, trained on ${count(model.trainingTokens)} tokens.`,
    accuracyOf(model),
    ...(notice ? [notice] : []),
  ];
  item.tooltip = [...(about ?? [problem]), 'Click to select a model.'].join('\n');
  item.show();
}

/** The progress of the active corpus, and its model. */
export function showStatus(server: Server): Disposable {
  const statuses = new Map<string, DocumentStatus>();
  const progress = window.createStatusBarItem('disamb.progress', StatusBarAlignment.Left, 2);
  const model = window.createStatusBarItem('disamb.model', StatusBarAlignment.Left, 1);
  Object.assign(progress, { name: 'Disamb Progress', command: 'disamb.nextDoubt' });
  Object.assign(model, { name: 'Disamb Model', command: 'disamb.selectModel' });

  function update(): void {
    const document = window.activeTextEditor?.document;
    const status = document && isCorpus(document) ? statuses.get(document.uri.toString()) : undefined;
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
    server.notifications('disamb/status')((status) => {
      statuses.set(status.uri, status);
      update();
    }),
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(({ uri }) => {
      statuses.delete(uri.toString());
      update();
    }),
  );
}
