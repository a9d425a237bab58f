import { Disposable, l10n, languages, Position, Range, workspace, type TextDocument } from 'vscode';
import { looksLikeRules } from '../../common/rule-files';
import { HEAD_LENGTH, mayBeCorpus } from './corpus-hints';
import { isCorpus, languageOf, LANGUAGES, RULES } from './languages';
import type { Server } from './server';

const GENERIC_LANGUAGES = ['xml', 'plaintext'];
/** A change this long is taken for a paste, which may turn a document into a corpus. */
const SHORTEST_PASTE = 20;

function headOf(document: TextDocument): string {
  return document.getText(new Range(new Position(0, 0), document.positionAt(HEAD_LENGTH)));
}

/** Gives the document the language of its format, if it is a corpus. */
export async function adoptCorpus(server: Server, document: TextDocument, found?: () => void): Promise<void> {
  const head = headOf(document);
  if (!mayBeCorpus(head)) return;
  const format = await server.request('disamb/detectFormat', { head });
  if (format === null || !LANGUAGES.includes(languageOf(format)) || document.isClosed) return;
  found?.();
  await languages.setTextDocumentLanguage(document, languageOf(format));
}

/** Gives corpora and rule files with generic names their own language, and starts the server for the first. */
export function recogniseCorpora(server: Server): Disposable {
  /** If one of these turns up as XML or text again, that is the user's wish. */
  const recognised = new Set<string>();

  async function recognise(document: TextDocument): Promise<void> {
    const key = document.uri.toString();
    if (isCorpus(document) || document.languageId === RULES) return server.start();
    if (!GENERIC_LANGUAGES.includes(document.languageId) || recognised.has(key)) return;
    if (!looksLikeRules(document.fileName, headOf(document)))
      return adoptCorpus(server, document, () => recognised.add(key));
    recognised.add(key);
    await languages.setTextDocumentLanguage(document, RULES);
  }

  const look = (document: TextDocument): void => {
    recognise(document).catch((error) =>
      server.client.error(l10n.t('Could not open {0}.', document.fileName), error, false),
    );
  };
  workspace.textDocuments.forEach(look);
  return Disposable.from(
    workspace.onDidOpenTextDocument(look),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (
        contentChanges.some(
          ({ rangeOffset, text }) => rangeOffset < HEAD_LENGTH && text.length >= SHORTEST_PASTE,
        )
      ) {
        look(document);
      }
    }),
    // A change of language fires this too, for a document that stays open.
    workspace.onDidCloseTextDocument(
      (document) => document.isClosed && recognised.delete(document.uri.toString()),
    ),
  );
}
