import { existsSync } from 'node:fs';
import { basename, dirname, parse, resolve } from 'node:path';
import { commands, l10n, Uri, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { isCorpus, languageOf } from './languages';
import { inform } from './messages';
import { runOperation } from './operation';
import type { Server } from './server';

interface Answers {
  readonly format?: string;
  /** A new file for the corpus, which is otherwise untitled. */
  readonly output?: string;
}

async function createFile(path: string, text: string): Promise<TextDocument> {
  const edit = new WorkspaceEdit();
  edit.createFile(Uri.file(path), { contents: Buffer.from(text) });
  if (!(await workspace.applyEdit(edit)))
    throw new Error(l10n.t('{0} could not be created, or exists already.', path));
  return workspace.openTextDocument(path);
}

async function askForFormat(server: Server): Promise<{ name: string; extension: string } | undefined> {
  const formats = server
    .request('disamb/listFormats', {})
    .then((all) => all.map((format) => ({ ...format, label: format.title })));
  const question = { title: l10n.t('Analyse text'), placeHolder: l10n.t('The format of the new corpus') };
  return window.showQuickPick(formats, question);
}

/** Offers a free name beside the text. A text that has no folder gets the dialog for saving. */
async function askForOutput({ uri }: TextDocument, extension: string): Promise<string | undefined> {
  const title = l10n.t('Analyse text');
  const folder = uri.scheme === 'file' ? dirname(uri.fsPath) : workspace.workspaceFolders?.[0].uri.fsPath;
  if (folder === undefined) return (await window.showSaveDialog({ title }))?.fsPath;
  const stem = parse(uri.path).name;
  let value = stem + extension;
  for (let number = 2; existsSync(resolve(folder, value)); number++) value = `${stem}-${number}${extension}`;
  const name = await window.showInputBox({
    title,
    prompt: l10n.t('The name of the new corpus, in {0}', basename(folder)),
    value,
    valueSelection: [0, value.length - extension.length],
    ignoreFocusOut: true,
    validateInput: (given) =>
      existsSync(resolve(folder, given.trim())) ? l10n.t('Give a name that no file has yet.') : undefined,
  });
  return name === undefined ? undefined : resolve(folder, name.trim());
}

async function askForAnswers(server: Server, document: TextDocument): Promise<Answers | undefined> {
  const format = await askForFormat(server);
  const output = format && (await askForOutput(document, format.extension));
  return output === undefined ? undefined : { format: format?.name, output };
}

/**
 * The command "Analyse Text", which ends in the annotation editor. With an argument, the name of a format or
 * `{ format, output }`, it ends in the text editor.
 */
export async function analyseText(server: Server, argument?: unknown): Promise<void> {
  const given = (typeof argument === 'string' ? { format: argument } : (argument ?? {})) as Answers;
  const editor = window.activeTextEditor;
  if (!editor) throw new Error(l10n.t('Open the text to analyse first.'));
  const { document, selection } = editor;
  if (isCorpus(document) && selection.isEmpty)
    throw new Error(l10n.t('This is a corpus already. To refresh its readings, run "Disamb: Reanalyse".'));
  const text = document.getText(selection.isEmpty ? undefined : selection);
  if (text.trim() === '') throw new Error(l10n.t('There is no text to analyse.'));

  const asks = given.format === undefined && given.output === undefined;
  const { format, output } = asks
    ? ((await askForAnswers(server, document)) ?? {})
    : { ...given, format: given.format ?? (await askForFormat(server))?.name };
  if (format === undefined) return;
  const params = { text, format, uri: document.uri.toString() };
  const corpus = await runOperation(server, l10n.t('Analysing the text'), 'disamb/analyseText', params);
  const made = output
    ? await createFile(output, corpus.text)
    : await workspace.openTextDocument({ language: languageOf(format), content: corpus.text });
  if (asks) await commands.executeCommand('disamb.openAnnotator', made.uri);
  else await window.showTextDocument(made, editor.viewColumn);
  if (corpus.losses.length > 0) inform(l10n.t('This format cannot hold {0}.', corpus.losses.join(', ')));
  if (corpus.note !== undefined) inform(corpus.note);
}
