import { l10n, Uri, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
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

async function askForFormat(server: Server): Promise<string | undefined> {
  const formats = server
    .request('disamb/listFormats', {})
    .then((all) => all.map(({ name, title, description }) => ({ name, label: title, description })));
  const question = { title: l10n.t('Analyse text'), placeHolder: l10n.t('The format of the new corpus') };
  return (await window.showQuickPick(formats, question))?.name;
}

/** The command "Analyse Text". Its argument is the name of a format, or `{ format, output }`. */
export async function analyseText(server: Server, argument?: unknown): Promise<void> {
  const given = (typeof argument === 'string' ? { format: argument } : (argument ?? {})) as Answers;
  const editor = window.activeTextEditor;
  if (!editor) throw new Error(l10n.t('Open the text to analyse first.'));
  const { document, selection } = editor;
  if (isCorpus(document) && selection.isEmpty)
    throw new Error(l10n.t('This is a corpus already. To refresh its readings, run "Disamb: Reanalyse".'));
  const text = document.getText(selection.isEmpty ? undefined : selection);
  if (text.trim() === '') throw new Error(l10n.t('There is no text to analyse.'));

  const format = given.format ?? (await askForFormat(server));
  if (format === undefined) return;
  const params = { text, format, uri: document.uri.toString() };
  const corpus = await runOperation(server, l10n.t('Analysing the text'), 'disamb/analyseText', params);
  await window.showTextDocument(
    given.output
      ? await createFile(given.output, corpus.text)
      : await workspace.openTextDocument({ language: languageOf(format), content: corpus.text }),
    editor.viewColumn,
  );
  if (corpus.losses.length > 0) inform(l10n.t('This format cannot hold {0}.', corpus.losses.join(', ')));
}
