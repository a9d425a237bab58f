import { randomBytes } from 'node:crypto';
import { env, l10n, Uri, type Webview } from 'vscode';
import type { Order } from '../../../server/src/lsp/messages';

/** The document of an annotation editor. It may load its own script and style sheet, and nothing else. */
export function pageFor(webview: Webview, folder: Uri, order: Order): string {
  const nonce = randomBytes(16).toString('base64');
  const addressOf = (name: string): string => webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  const translations = JSON.stringify(l10n.bundle ?? {}).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="${l10n.bundle ? env.language.replace(/[^\w-]/g, '') : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link nonce="${nonce}" rel="stylesheet" href="${addressOf('annotator.css')}">
</head>
<body>
<div id="root" tabindex="-1" data-order="${order}"></div>
<script nonce="${nonce}" id="translations" type="application/json">${translations}</script>
<script nonce="${nonce}" src="${addressOf('annotator.js')}"></script>
</body>
</html>`;
}
