import { l10n, ProgressLocation, Uri, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { isCorpus, languageOf } from './languages';
import type { Server } from './server';
import { inert } from './wording';

const FORMATS = [
  { format: 'xces', label: 'XCES', description: l10n.t('XML of the IPI PAN Corpus') },
  { format: 'ccl', label: 'CCL', description: l10n.t('XML of corpus2 and KPWr') },
  { format: 'tei', label: 'TEI', description: l10n.t('ann_morphosyntax.xml of NKJP') },
  { format: 'plain', label: 'Plain', description: l10n.t('A line for each token and each reading') },
  { format: 'dag', label: 'DAG', description: l10n.t('The input of Concraft') },
  { format: 'conllu', label: 'CoNLL-U', description: l10n.t('Holds no reading lists') },
];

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

  const question = { title: l10n.t('Analyse text'), placeHolder: l10n.t('The format of the new corpus') };
  const format = given.format ?? (await window.showQuickPick(FORMATS, question))?.format;
  if (format === undefined) return;
  const corpus = await window.withProgress(
    { location: ProgressLocation.Notification, title: l10n.t('Analysing the text'), cancellable: true },
    (_progress, cancellation) =>
      server.request('disamb/analyseText', { text, format, uri: document.uri.toString() }, cancellation),
  );
  await window.showTextDocument(
    given.output
      ? await createFile(given.output, corpus.text)
      : await workspace.openTextDocument({ language: languageOf(format), content: corpus.text }),
    editor.viewColumn,
  );
  if (corpus.losses.length > 0)
    void window.showInformationMessage(
      inert(l10n.t('This format cannot hold {0}.', corpus.losses.join(', '))),
    );
}
