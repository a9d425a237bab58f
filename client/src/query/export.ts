import { l10n, window } from 'vscode';
import type { CsvSeparator } from '../../../server/src/lsp/messages';
import { askWhereToSave } from '../file-questions';

/** Excel splits cells at whichever separator the system's region has, and a file cannot name its own. */
export async function askForCsv(
  name: string,
): Promise<{ output: string; separator: CsvSeparator } | undefined> {
  const title = l10n.t('Export CSV');
  const choices = [
    {
      label: l10n.t('Semicolons'),
      description: l10n.t('for Excel in Poland and most of Europe'),
      separator: ';',
    },
    {
      label: l10n.t('Commas'),
      description: l10n.t('for Excel in English, and for programs'),
      separator: ',',
    },
  ] as const;
  const picked = await window.showQuickPick(choices, {
    title,
    placeHolder: l10n.t('What separates the cells?'),
  });
  if (!picked) return undefined;
  const uri = await askWhereToSave(title, name, { CSV: ['csv'] });
  return uri && { output: uri.fsPath, separator: picked.separator };
}
