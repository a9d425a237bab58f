import { l10n, type Uri, type Webview } from 'vscode';
import { webviewPage } from '../webview-page';

export function searchPage(webview: Webview, folder: Uri, pattern: string): string {
  const value = { pattern, translations: l10n.bundle ?? {} };
  return webviewPage(webview, folder, { bundle: 'concordance', data: { id: 'start', value } });
}
