import {
  CodeAction,
  CodeActionKind,
  l10n,
  languages,
  window,
  type Diagnostic,
  type Disposable,
} from 'vscode';
import type { AuditFinding, MarkParams } from '../../../server/src/lsp/messages';
import { isCorpus, LANGUAGES } from '../languages';
import { askToOpenCorpus, showNote, warnOfChangedText } from '../messages';
import type { Server } from '../server';

export const MARK_CORRECT = 'disamb.markCorrect';

const MARKABLE: readonly AuditFinding['code'][] = [
  'suspicious-choice',
  'inconsistent-choice',
  'inconsistent-readings',
  'inconsistent-columns',
  'unusual-columns',
  'rule-violation',
];

function isMarkable({ source, code }: Diagnostic): boolean {
  return source === 'disamb' && MARKABLE.some((markable) => markable === code);
}

function atCursor(): MarkParams | undefined {
  const editor = window.activeTextEditor;
  if (!editor || !isCorpus(editor.document)) return undefined;
  const { uri, version } = editor.document;
  const { line, character } = editor.selection.active;
  return { uri: uri.toString(), version, position: { line, character } };
}

/** With no argument, it marks the token at the text cursor, or takes its mark back. */
export async function markCorrect(server: Server, given?: MarkParams): Promise<void> {
  const params = given ?? atCursor();
  if (!params) return askToOpenCorpus();
  const result = await server.request('disamb/audit/mark', params);
  if (!result) return warnOfChangedText();
  showNote(result.correct ? l10n.t('Marked as correct') : l10n.t('The mark was taken back.'));
}

/** A mark is no edit of the text, so it is offered beside the server's quick fixes. */
export function offerMarks(): Disposable {
  return languages.registerCodeActionsProvider(
    LANGUAGES,
    {
      provideCodeActions({ uri, version }, _range, context) {
        const diagnostics = context.diagnostics.filter(isMarkable);
        if (diagnostics.length === 0) return [];
        const { line, character } = diagnostics[0].range.start;
        const params: MarkParams = {
          uri: uri.toString(),
          version,
          position: { line, character },
          correct: true,
        };
        const action = new CodeAction(l10n.t('Mark as correct'), CodeActionKind.QuickFix);
        action.command = { title: action.title, command: MARK_CORRECT, arguments: [params] };
        return [action];
      },
    },
    { providedCodeActionKinds: [CodeActionKind.QuickFix] },
  );
}
