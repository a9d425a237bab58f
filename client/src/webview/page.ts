import { randomBytes } from 'node:crypto';
import { env, l10n, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import { inert } from '../../../common/wording';
import { showFailure } from '../messages';
import { answer, type Handlers, type Request } from './channel';

interface Page<Calls> {
  /** The name of its script and its style sheet in dist/webview. */
  readonly bundle: string;
  /** What the page starts with. It travels as JSON. */
  readonly data: unknown;
  readonly handlers: Handlers<Calls>;
}

/** Shows a page in a panel, and answers its calls. It may load only its own script and style sheet. */
export function showPage<Calls>(
  panel: WebviewPanel,
  extension: Uri,
  { bundle, data, handlers }: Page<Calls>,
): void {
  const { webview } = panel;
  const listener = webview.onDidReceiveMessage(async (request: Request) =>
    webview.postMessage(await answer(handlers, request)),
  );
  panel.onDidDispose(() => listener.dispose());

  const folder = Uri.joinPath(extension, 'dist', 'webview');
  const nonce = randomBytes(16).toString('base64');
  const address = webview.asWebviewUri(Uri.joinPath(folder, bundle)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  const json = JSON.stringify({ data, translations: l10n.bundle ?? {} }).replaceAll('<', '\\u003c');
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="${l10n.bundle ? env.language.replace(/[^\w-]/g, '') : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link nonce="${nonce}" rel="stylesheet" href="${address}.css">
</head>
<body>
<div id="root"></div>
<script nonce="${nonce}" id="start" type="application/json">${json}</script>
<script nonce="${nonce}" src="${address}.js"></script>
</body>
</html>`;
}

/** Opens a tab with a page that the server has rendered. */
export function showServerPage(
  viewType: string,
  title: string,
  html: string,
  onMessage: (message: unknown) => Promise<void>,
): WebviewPanel {
  const panel = window.createWebviewPanel(viewType, inert(title), ViewColumn.Active, {
    enableScripts: true,
    enableForms: false,
    enableFindWidget: true,
    localResourceRoots: [],
    retainContextWhenHidden: true,
  });
  const listener = panel.webview.onDidReceiveMessage((message) => onMessage(message).catch(showFailure));
  panel.onDidDispose(() => listener.dispose());
  panel.webview.html = html;
  return panel;
}
