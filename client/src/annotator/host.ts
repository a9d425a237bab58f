import {
  commands,
  l10n,
  Position,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type WebviewPanel,
} from 'vscode';
import { ErrorCodes, LSPErrorCodes, ResponseError, State } from 'vscode-languageclient/node';
import { isCorpus } from '../languages';
import { adoptCorpus } from '../recognition';
import type { Server } from '../server';
import type { Calls } from './protocol';
import { RefusedError, type SessionHost } from './session';

const REFUSALS: readonly number[] = [LSPErrorCodes.RequestFailed, ErrorCodes.InternalError];

async function openSource(
  document: TextDocument,
  panel: WebviewPanel,
  { anchor, line = 0, example }: Calls['openSource']['params'],
): Promise<void> {
  const position = anchor ? document.positionAt(anchor.start) : new Position(example?.line ?? line, 0);
  const uri = example ? Uri.parse(example.uri) : document.uri;
  const beside = window.visibleTextEditors.find(
    (editor) => editor.document.uri.toString() === uri.toString(),
  );
  const viewColumn = beside?.viewColumn ?? panel.viewColumn;
  await window.showTextDocument(uri, { viewColumn, selection: new Range(position, position) });
}

export function hostFor(
  document: TextDocument,
  panel: WebviewPanel,
  server: Server,
  { keepOrder, showFindingIn }: Pick<SessionHost, 'keepOrder' | 'showFindingIn'>,
): SessionHost {
  // A closed panel no longer gives out its webview, which then only ignores messages.
  const { webview } = panel;
  return {
    uri: document.uri.toString(),
    keepOrder,
    showFindingIn,
    audit: async (command) => void (await commands.executeCommand(command)),
    version: () => document.version,
    post: (event) => void webview.postMessage(event),
    openSource: (place) => openSource(document, panel, place),

    async request(method, params) {
      await server.start();
      // After several crashes the language client gives up, but a key is a reason to try again.
      if (server.client.state === State.Stopped) await server.client.start();
      if (!isCorpus(document)) await adoptCorpus(server, document);
      if (!isCorpus(document))
        throw new RefusedError(l10n.t('This is not a corpus file that Disamb can annotate.'));
      try {
        return await server.request(method, params);
      } catch (error) {
        throw error instanceof ResponseError && REFUSALS.includes(error.code)
          ? new RefusedError(error.message)
          : error;
      }
    },

    // VS Code sends the document's version along, and refuses the edit if the text has moved on.
    async apply(edits) {
      const edit = new WorkspaceEdit();
      for (const { range, newText } of edits)
        edit.replace(document.uri, server.client.protocol2CodeConverter.asRange(range), newText);
      return workspace.applyEdit(edit);
    },

    async run(command) {
      if (command === 'save') {
        if (document.isDirty && !(await document.save()))
          throw new RefusedError(l10n.t('The file was not saved.'));
        return;
      }
      // These commands act on whichever editor is active, and that must not be another file's.
      if (!panel.active)
        throw new RefusedError(l10n.t('The editor lost the keyboard, so nothing was undone or redone.'));
      await commands.executeCommand(command);
    },
  };
}
