import { ProgressLocation, window, workspace } from 'vscode';
import { isCorpus, languageOf } from './languages';
import type { Server } from './server';
import { inert } from './wording';

const FORMATS = [
  { format: 'xces', label: 'XCES', description: 'XML of the IPI PAN Corpus' },
  { format: 'ccl', label: 'CCL', description: 'XML of corpus2 and KPWr' },
  { format: 'tei', label: 'TEI', description: 'ann_morphosyntax.xml of NKJP' },
  { format: 'plain', label: 'Plain', description: 'A line for each token and each reading' },
  { format: 'dag', label: 'DAG', description: 'The input of Concraft' },
  { format: 'conllu', label: 'CoNLL-U', description: 'Holds no reading lists' },
];

/** The command "Analyse Text". `given` is the name of a format, from a key binding or another extension. */
export async function analyseText(server: Server, given?: unknown): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) throw new Error('Open the text to analyse first.');
  const { document, selection } = editor;
  if (isCorpus(document) && selection.isEmpty)
    throw new Error('This is a corpus already. To refresh its readings, run "Disamb: Reanalyse".');
  const text = document.getText(selection.isEmpty ? undefined : selection);
  if (text.trim() === '') throw new Error('There is no text to analyse.');

  const question = { title: 'Analyse text', placeHolder: 'The format of the new corpus' };
  const format = typeof given === 'string' ? given : (await window.showQuickPick(FORMATS, question))?.format;
  if (format === undefined) return;
  const corpus = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'Analysing the text', cancellable: true },
    (_progress, cancellation) =>
      server.request('disamb/analyseText', { text, format, uri: document.uri.toString() }, cancellation),
  );
  await window.showTextDocument(
    await workspace.openTextDocument({ language: languageOf(format), content: corpus.text }),
  );
  if (corpus.losses.length > 0)
    void window.showInformationMessage(inert(`This format cannot hold ${corpus.losses.join(', ')}.`));
}
