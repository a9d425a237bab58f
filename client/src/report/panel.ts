import { l10n, workspace } from 'vscode';
import type { EvaluationReport } from '../../../server/src/lsp/messages';
import { askWhereToSave } from '../file-questions';
import { showSaved } from '../messages';
import type { Services } from '../services';
import { showServerPage } from '../webview/page';
import { mistakeAt } from './edit-log';
import { TokenOpener } from './open-beside';

async function save(page: string): Promise<void> {
  const uri = await askWhereToSave(l10n.t('Save the report'), 'report.html', { HTML: ['html'] });
  if (!uri) return;
  // A slip in the dialog must not put the report in place of a corpus.
  if (!/\.html?$/i.test(uri.path))
    throw new Error(l10n.t('Nothing was saved: the name of a report must end in .html.'));
  await workspace.fs.writeFile(uri, Buffer.from(page));
  showSaved(uri);
}

/** Each report gets a tab of its own, so that two can be compared. */
export function showReport(
  { annotators }: Services,
  { subject, mistakes = [] }: EvaluationReport,
  page: string,
): void {
  const panel = showServerPage(
    'disamb.report',
    l10n.t('Evaluation: {0}', subject.name),
    page,
    async (message) => {
      const { type, mistake } = (message ?? {}) as Record<string, unknown>;
      if (type === 'save') await save(page);
      const token = type === 'open' ? mistakeAt(mistakes, mistake) : undefined;
      if (token) await opener.open(token);
    },
  );
  const opener = new TokenOpener(panel, annotators);
}
