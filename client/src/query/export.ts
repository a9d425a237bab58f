import { homedir } from 'node:os';
import { l10n, Uri, window } from 'vscode';
import type { CsvSeparator } from '../../../server/src/lsp/messages';
import { currentFolder } from '../model-setting';

/** Excel splits cells at whichever separator the system's region has, and a file cannot tell it otherwise. */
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
  const uri = await window.showSaveDialog({
    title,
    defaultUri: Uri.joinPath(currentFolder()?.uri ?? Uri.file(homedir()), name),
    filters: { CSV: ['csv'] },
  });
  return uri && { output: uri.fsPath, separator: picked.separator };
}
