import { homedir } from 'node:os';
import { Disposable, l10n, Uri, ViewColumn, window, workspace } from 'vscode';
import type { EvaluationReport } from '../../../server/src/lsp/messages';
import type { Annotators } from '../annotator';
import { currentFolder } from '../model-setting';
import { inert } from '../wording';
import { openBeside } from './open-beside';
import { Places } from './places';

export type ShowReport = (report: EvaluationReport, page: string) => void;

async function save(page: string): Promise<void> {
  const uri = await window.showSaveDialog({
    title: l10n.t('Save the report'),
    defaultUri: Uri.joinPath(currentFolder()?.uri ?? Uri.file(homedir()), 'report.html'),
    filters: { HTML: ['html'] },
  });
  if (!uri) return;
  // A slip in the dialog must not put the report in place of a corpus.
  if (!/\.html?$/i.test(uri.path))
    throw new Error(l10n.t('Nothing was saved: the name of a report must end in .html.'));
  await workspace.fs.writeFile(uri, Buffer.from(page));
  window.setStatusBarMessage(inert(l10n.t('Saved {0}', workspace.asRelativePath(uri))), 5000);
}

/** Each report gets a tab of its own, so that two can be compared. */
export function reportViewer(annotators: Annotators, reportFailure: (error: unknown) => void): ShowReport {
  return ({ subject, mistakes = [] }, page) => {
    const panel = window.createWebviewPanel(
      'disamb.report',
      inert(l10n.t('Evaluation: {0}', subject.name)),
      ViewColumn.Active,
      {
        enableScripts: true,
        enableForms: false,
        enableFindWidget: true,
        localResourceRoots: [],
        retainContextWhenHidden: true,
      },
    );
    const places = new Places(mistakes);

    /** The page can only name a mistake of this report, never a file. */
    async function answer(message: unknown): Promise<void> {
      const { type, mistake } = (message ?? {}) as Record<string, unknown>;
      if (type === 'save') await save(page);
      const place = type === 'open' ? places.at(mistake) : undefined;
      if (place) await openBeside(panel, place, annotators);
    }

    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message) => answer(message).catch(reportFailure)),
      workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) =>
        places.follow((file) => Uri.file(file).toString() === uri.toString(), contentChanges),
      ),
    );
    panel.onDidDispose(() => listeners.dispose());
    panel.webview.html = page;
  };
}
