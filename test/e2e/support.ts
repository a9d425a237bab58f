import * as vscode from 'vscode';
import { until } from '../../scripts/support/deadline';

export const run = vscode.commands.executeCommand;

export function inWorkspace(...parts: string[]) {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, ...parts);
}

export function codesIn({ uri }: vscode.TextDocument) {
  return vscode.languages.getDiagnostics(uri).map(({ code }) => code);
}

export function undecidedIn(document: vscode.TextDocument) {
  return codesIn(document).filter((code) => code === 'undecided').length;
}

/** Opens a corpus of the workspace, and waits for the server to have seen it. */
export async function openCorpus(name: string) {
  const editor = await vscode.window.showTextDocument(inWorkspace(name));
  await until(() => codesIn(editor.document).length > 0);
  return editor;
}

export function moveTo(editor: vscode.TextEditor, piece: string) {
  const position = editor.document.positionAt(editor.document.getText().indexOf(piece));
  editor.selection = new vscode.Selection(position, position);
  return position;
}

export function wordAtCursor({ document, selection }: vscode.TextEditor) {
  return /^[\p{L}.]+/u.exec(document.lineAt(selection.active).text.slice(selection.active.character))?.[0];
}

export async function hoverAt({ uri }: vscode.TextDocument, position: vscode.Position) {
  const hovers = await run<vscode.Hover[]>('vscode.executeHoverProvider', uri, position);
  return hovers.at(0)?.contents[0] as vscode.MarkdownString | undefined;
}

export async function discardEdits() {
  await run('workbench.action.revertAndCloseActiveEditor');
  await run('workbench.action.closeAllEditors');
}
