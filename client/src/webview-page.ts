import { randomBytes } from 'node:crypto';
import { env, l10n, Uri, type Webview } from 'vscode';

interface Page {
  /** The name of its script and its style sheet in the folder. */
  readonly bundle: string;
  readonly body?: string;
  /** JSON that the script finds in the element with this id. */
  readonly data: { readonly id: string; readonly value: unknown };
}

/** The document of a webview. It may load its own script and style sheet, and nothing else. */
export function webviewPage(webview: Webview, folder: Uri, { bundle, body = '', data }: Page): string {
  const nonce = randomBytes(16).toString('base64');
  const address = webview.asWebviewUri(Uri.joinPath(folder, bundle)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  const json = JSON.stringify(data.value).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="${l10n.bundle ? env.language.replace(/[^\w-]/g, '') : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link nonce="${nonce}" rel="stylesheet" href="${address}.css">
</head>
<body>
${body}
<script nonce="${nonce}" id="${data.id}" type="application/json">${json}</script>
<script nonce="${nonce}" src="${address}.js"></script>
</body>
</html>`;
}
