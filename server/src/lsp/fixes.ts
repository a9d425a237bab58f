import { t } from '@vscode/l10n';
import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeActionContext,
  type Command,
  type Position,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import * as z from 'zod';
import { InputError } from '../base/errors';
import { fixesAt, isSegmentationEdit, whyNotOffered, type Fix } from '../ide/fixes';
import { contentModified, type Client } from './client';
import { companionsOf } from './companions';
import type { Documents } from './documents';
import type { ApplyFixCommand, FixReference, FixResult } from './messages';
import type { OpenCorpus } from './open-corpus';

export const APPLY_FIX: ApplyFixCommand = 'disamb.applyFix';

/** An editor that cannot resolve actions gets a larger fix as a command, since it asks at every cursor move. */
const MOST_TOKENS_INLINE = 1000;

const FIX_REFERENCE = z.object({
  uri: z.string(),
  version: z.number(),
  position: z.object({ line: z.number(), character: z.number() }),
  fix: z.string(),
}) satisfies z.ZodType<FixReference>;

export function referenceTo({ uri, version }: OpenCorpus, position: Position, fix: string): FixReference {
  return { uri, version, position, fix };
}

export function fixCommand(title: string, reference: FixReference): Command {
  return { title, command: APPLY_FIX, arguments: [reference] };
}

/** The address for a Markdown link. Parentheses are escaped, since a bare one would end the link. */
export function fixLink(reference: FixReference): string {
  // VS Code decodes the address twice, so a percent sign must not be there to be decoded.
  const json = JSON.stringify([reference]).replaceAll('%', '\\u0025');
  return `command:${APPLY_FIX}?${encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29')}`;
}

function fixesIn({ analysis, path }: OpenCorpus, position: Position): Fix[] {
  return fixesAt(analysis, analysis.lines.offsetAt(position), companionsOf(path));
}

function kindOf(fix: Fix): string {
  if (isSegmentationEdit(fix.id)) return `${CodeActionKind.RefactorRewrite}.disamb.${fix.id}`;
  return fix.priority === 'source' ? `${CodeActionKind.Source}.disamb.${fix.id}` : CodeActionKind.QuickFix;
}

/** Throws an InputError for a fix that is refused. */
async function resultOf(fix: Fix, corpus: OpenCorpus, signal: AbortSignal): Promise<FixResult> {
  if (corpus.decoding.warning !== undefined) throw new InputError(corpus.decoding.warning);
  const { edits, summary } = await fix.change(signal);
  signal.throwIfAborted();
  return { edits: corpus.textEdits(edits), summary };
}

/** Code actions, hover links, lenses and palette commands all come down to the same fixes. */
export function serveFixes(client: Client, documents: Documents): void {
  const { connection } = client;

  function workspaceEdit({ uri, version }: FixReference, result: FixResult): WorkspaceEdit {
    const edits = [...result.edits];
    return client.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  }

  async function resolveFix(reference: FixReference, cancellation: CancellationToken): Promise<FixResult> {
    const result = await documents.atVersion(reference, cancellation, (corpus, signal) => {
      const { analysis, project } = corpus;
      const fix = fixesIn(corpus, reference.position).find(({ id }) => id === reference.fix);
      if (fix) return resultOf(fix, corpus, signal);
      const reason = whyNotOffered(analysis, analysis.lines.offsetAt(reference.position), reference.fix);
      return { edits: [], summary: reason ?? project.problem ?? analysis.mismatch };
    });
    if (!result) throw contentModified();
    return result;
  }

  /** Resolves a fix that the user has asked for. Unlike an editor's mere look at it, this may show a question. */
  async function runFix(reference: FixReference, cancellation: CancellationToken): Promise<FixResult> {
    const guard = documents.read(reference.uri, ({ decoding }) => decoding);
    if (guard?.warning === undefined) return resolveFix(reference, cancellation);
    guard.ask();
    return { edits: [], summary: t('Nothing was changed.') };
  }

  /** The summary of a segmentation edit says what is left for the user to do. */
  function hasNote({ fix }: FixReference, { summary }: FixResult): boolean {
    return summary !== undefined && isSegmentationEdit(fix);
  }

  /** A fix that is refused, or has a note, becomes a command, which says so if the user picks it. */
  async function withEdit(
    action: CodeAction,
    reference: FixReference,
    result: Promise<FixResult>,
  ): Promise<CodeAction> {
    try {
      const made = await result;
      if (hasNote(reference, made)) return { ...action, command: fixCommand(action.title, reference) };
      return { ...action, edit: workspaceEdit(reference, made), command: undefined };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...action, command: fixCommand(action.title, reference) };
    }
  }

  async function asAction(
    fix: Fix,
    corpus: OpenCorpus,
    position: Position,
    context: CodeActionContext,
    signal: AbortSignal,
  ): Promise<CodeAction> {
    const data = referenceTo(corpus, position, fix.id);
    const diagnostics = context.diagnostics.filter(({ code }) => fix.answers?.includes(String(code)));
    const action = {
      title: fix.title,
      kind: kindOf(fix),
      isPreferred: fix.priority === 'preferred' || undefined,
      diagnostics: diagnostics.length > 0 ? diagnostics : undefined,
      data,
    };
    if (client.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit'))
      return action;
    if ((fix.size ?? 1) > MOST_TOKENS_INLINE) return { ...action, command: fixCommand(fix.title, data) };
    return withEdit(action, data, resultOf(fix, corpus, signal));
  }

  connection.onCodeAction(({ textDocument, range, context }, cancellation) =>
    documents.whenReady(textDocument.uri, cancellation, (corpus, signal) => {
      const offset = corpus.analysis.lines.offsetAt(range.start);
      // An editor also asks by itself, for a cursor that may have scrolled out of sight.
      if (context.triggerKind !== CodeActionTriggerKind.Automatic) corpus.lookAt(offset);
      const isWanted = (fix: Fix): boolean =>
        context.only?.some((kind) => kind === '' || `${kindOf(fix)}.`.startsWith(`${kind}.`)) ?? true;
      const fixes = fixesIn(corpus, range.start).filter(isWanted);
      return Promise.all(fixes.map((fix) => asAction(fix, corpus, range.start, context, signal)));
    }),
  );

  connection.onCodeActionResolve((action, cancellation) => {
    const reference = FIX_REFERENCE.parse(action.data);
    return withEdit(action, reference, resolveFix(reference, cancellation));
  });

  connection.onExecuteCommand(async ({ command, arguments: args }, cancellation) => {
    const reference = FIX_REFERENCE.safeParse(args?.[0]).data;
    if (command !== APPLY_FIX || !reference) {
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        `The only command is ${APPLY_FIX}, with a fix reference.`,
      );
    }
    try {
      const result = await runFix(reference, cancellation);
      if (result.summary !== undefined && (result.edits.length === 0 || hasNote(reference, result)))
        client.show(MessageType.Info, result.summary);
      const applied =
        result.edits.length === 0 ||
        (await connection.workspace.applyEdit(workspaceEdit(reference, result))).applied;
      if (!applied) throw contentModified();
    } catch (error) {
      if (error instanceof InputError) client.warn(error.message);
      else if (!(error instanceof ResponseError) || error.code !== LSPErrorCodes.ContentModified) throw error;
      else client.warn(t('The text has changed since that was offered, so nothing was done.'));
    }
    return null;
  });

  client.onRequest('disamb/resolveFix', runFix);
}
