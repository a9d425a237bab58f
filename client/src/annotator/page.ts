import { l10n, type Uri, type Webview } from 'vscode';
import type { Order } from '../../../server/src/lsp/messages';
import { webviewPage } from '../webview-page';

export function pageFor(webview: Webview, folder: Uri, order: Order): string {
  return webviewPage(webview, folder, {
    bundle: 'annotator',
    body: `<div id="root" tabindex="-1" data-order="${order}"></div>`,
    data: { id: 'translations', value: l10n.bundle ?? {} },
  });
}
