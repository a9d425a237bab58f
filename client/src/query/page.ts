import { randomBytes } from 'node:crypto';
import { env, l10n, Uri, type Webview } from 'vscode';

/** The document of the search page. It may load its own script and style sheet, and nothing else. */
export function searchPage(webview: Webview, folder: Uri, pattern: string): string {
  const nonce = randomBytes(16).toString('base64');
  const own = `'nonce-${nonce}'`;
  const bundle = webview.asWebviewUri(Uri.joinPath(folder, 'concordance')).toString();
  const start = JSON.stringify({ pattern, translations: l10n.bundle ?? {} }).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="${l10n.bundle && /^pl\b/i.test(env.language) ? 'pl' : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${own}; style-src ${own}; base-uri 'none'; form-action 'none'">
<link nonce="${nonce}" rel="stylesheet" href="${bundle}.css">
</head>
<body>
<script nonce="${nonce}" id="start" type="application/json">${start}</script>
<script nonce="${nonce}" src="${bundle}.js"></script>
</body>
</html>`;
}
