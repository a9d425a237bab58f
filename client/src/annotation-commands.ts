import {
  l10n,
  Selection,
  TextEditorRevealType,
  window,
  type CancellationToken,
  type Position,
  type TextEditor,
} from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { FindTokenParams, FixResult, NamedFix } from '../../server/src/lsp/messages';
import { isCorpus } from './languages';
import { askToOpenCorpus, inform, showNote } from './messages';
import { cancellable } from './operation';
import type { Server } from './server';
import type { Commands } from './services';

type Search = Pick<FindTokenParams, 'target' | 'direction'>;

/** One call to `edit` is one undo step, and VS Code refuses it if the text has moved on. */
async function applyFix(
  server: Server,
  editor: TextEditor,
  fix: NamedFix,
  cancellation?: CancellationToken,
): Promise<FixResult> {
  const { document } = editor;
  const { version } = document;
  const position = server.client.code2ProtocolConverter.asPosition(editor.selection.active);
  const reference = { uri: document.uri.toString(), version, position, fix };
  const result = await server.request('disamb/resolveFix', reference, cancellation);
  if (cancellation?.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, l10n.t('Cancelled.'));
  if (result.edits.length === 0) return result;

  const convert = server.client.protocol2CodeConverter;
  const applied =
    document.version === version &&
    (await editor.edit((builder) => {
      for (const { range, newText } of result.edits) builder.replace(convert.asRange(range), newText);
    }));
  if (!applied) throw new ResponseError(LSPErrorCodes.ContentModified, l10n.t('The document has changed.'));
  return result;
}

async function goTo(server: Server, editor: TextEditor, from: Position, search: Search): Promise<boolean> {
  const found = await server.request('disamb/findToken', {
    textDocument: { uri: editor.document.uri.toString() },
    position: server.client.code2ProtocolConverter.asPosition(from),
    ...search,
  });
  if (!found) return false;
  const range = server.client.protocol2CodeConverter.asRange(found);
  // No selection, or a stray key would overwrite the form.
  editor.selection = new Selection(range.start, range.start);
  editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  return true;
}

async function acceptAndGoOn(server: Server, editor: TextEditor, fix: NamedFix): Promise<void> {
  const from = editor.selection.active;
  const { edits, summary } = await applyFix(server, editor, fix);
  if (edits.length === 0 && summary !== undefined) return showNote(summary);
  if (!(await goTo(server, editor, from, { target: 'undecided', direction: 'next' })))
    showNote(l10n.t('Every token is decided.'));
}

async function goToDoubt(server: Server, editor: TextEditor, direction: Search['direction']): Promise<void> {
  if (!(await goTo(server, editor, editor.selection.active, { target: 'doubt', direction }))) {
    showNote(l10n.t('No doubts are left.'));
  }
}

async function applyInBulk(server: Server, editor: TextEditor, fix: NamedFix, title: string): Promise<void> {
  const { summary } = await cancellable(title, (_progress, cancellation) =>
    applyFix(server, editor, fix, cancellation),
  );
  inform(summary ?? l10n.t('Every token is decided.'));
}

async function resegment(server: Server, editor: TextEditor, fix: NamedFix): Promise<void> {
  const { summary } = await applyFix(server, editor, fix);
  if (summary !== undefined) inform(summary);
}

/** The commands that work on the active corpus, by their ids. */
export function annotationCommands(server: Server): Commands {
  // Keys can come faster than answers. Commands are queued, so that it starts where the last one ended.
  let queue = Promise.resolve();
  const inTurn = (run: (editor: TextEditor) => Promise<void>) => (): Promise<void> => {
    const editor = window.activeTextEditor;
    const turn = queue.then(async () => {
      if (editor && isCorpus(editor.document)) return run(editor);
      askToOpenCorpus();
    });
    queue = turn.catch(() => undefined);
    return turn;
  };

  const inBulk = (fix: NamedFix, title: string): Commands[string] =>
    inTurn((editor) => applyInBulk(server, editor, fix, title));
  return {
    'disamb.acceptSuggestion': inTurn((editor) => acceptAndGoOn(server, editor, 'accept-suggestion')),
    'disamb.acceptSentence': inTurn((editor) => acceptAndGoOn(server, editor, 'accept-sentence')),
    'disamb.nextDoubt': inTurn((editor) => goToDoubt(server, editor, 'next')),
    'disamb.previousDoubt': inTurn((editor) => goToDoubt(server, editor, 'previous')),
    'disamb.splitToken': inTurn((editor) => resegment(server, editor, 'split-token')),
    'disamb.mergeTokens': inTurn((editor) => resegment(server, editor, 'merge-tokens')),
    'disamb.splitSentence': inTurn((editor) => resegment(server, editor, 'split-sentence')),
    'disamb.mergeSentences': inTurn((editor) => resegment(server, editor, 'merge-sentences')),
    'disamb.acceptConfident': inBulk('accept-confident', l10n.t('Accepting confident suggestions')),
    'disamb.reanalyse': inBulk('reanalyse', l10n.t('Reanalysing the document')),
    'disamb.tagDocument': inBulk('tag-document', l10n.t('Tagging the document')),
  };
}
