import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { l10n, Position, Uri, window, workspace } from 'vscode';
import { inert } from '../../../common/wording';
import type { CompareParams, CompareResult } from '../../../server/src/lsp/messages';
import { ORDER_KEY } from '../annotator';
import { askForFiles } from '../file-questions';
import { askToOpenCorpus } from '../messages';
import { activeFile } from '../model-setting';
import { runOperation } from '../operation';
import type { Commands, Services } from '../services';
import { showServerPage } from '../webview/page';

function compare({ server }: Services, params: CompareParams): Promise<CompareResult> {
  return runOperation(server, l10n.t('Comparing'), 'disamb/compare', params);
}

/** Asks for a name, because a save dialog could only offer to replace an arbiter's earlier work. */
async function askForMergedFile(first: string): Promise<string | undefined> {
  const unzipped = first.replace(/\.gz$/i, '');
  const extension = extname(unzipped);
  const name = await window.showInputBox({
    title: l10n.t('Adjudicate'),
    prompt: inert(l10n.t('Name the merged file. It goes beside {0}.', basename(first))),
    value: `${basename(unzipped, extension)}.merged${extension}`,
    ignoreFocusOut: true,
    validateInput: (text) =>
      text.trim() === '' || /\.gz$/i.test(text.trim())
        ? l10n.t('Give a file name that does not end in .gz.')
        : undefined,
  });
  return name === undefined ? undefined : join(dirname(first), name.trim());
}

async function askAboutExisting(output: string): Promise<'continue' | 'replace' | undefined> {
  const [goOn, replace] = [l10n.t('Continue in It'), l10n.t('Replace')];
  const answer = await window.showWarningMessage(
    l10n.t('{0} exists already.', basename(output)),
    { modal: true, detail: l10n.t('Replacing it loses every decision that was made in it.') },
    goOn,
    replace,
  );
  if (answer === undefined) return undefined;
  return answer === replace ? 'replace' : 'continue';
}

async function adjudicate(services: Services, params: CompareParams): Promise<void> {
  const output = params.output ?? (await askForMergedFile(params.files[0]));
  if (output === undefined) return;
  const uri = Uri.file(output);
  // If the output is one of the inputs, the server refuses it and says why.
  const isTaken = existsSync(output) && !params.files.includes(output);
  const plan = isTaken ? await askAboutExisting(output) : 'create';
  if (!plan) return;
  if (
    plan === 'replace' &&
    workspace.textDocuments.some((open) => open.isDirty && open.uri.fsPath === uri.fsPath)
  )
    throw new Error(l10n.t('{0} has unsaved decisions. Save or close it first.', basename(output)));

  const result =
    plan === 'continue'
      ? undefined
      : await compare(services, { ...params, output, force: plan === 'replace' });
  const document = await workspace.openTextDocument(uri);
  // A document that was open before is reloaded only later, so its offsets cannot be trusted.
  const start = plan === 'create' ? result?.start : undefined;
  // Any other order would pass over disagreements, or take them out of the order of the text.
  await services.context.globalState.update(ORDER_KEY, 'undecided');
  await services.annotators.openAt(
    uri,
    start && document.offsetAt(new Position(start.line, start.character)),
  );
}

async function showComparison(services: Services, params: CompareParams): Promise<CompareResult> {
  const result = await compare(services, { ...params, output: undefined });
  const names = result.report.annotators.map(({ name }) => name).join(', ');
  showServerPage('disamb.comparison', l10n.t('Agreement: {0}', names), result.page, () =>
    adjudicate(services, params),
  );
  return result;
}

async function askForAnnotations({ server }: Services): Promise<string[] | undefined> {
  const active = activeFile()?.fsPath;
  const files = await askForFiles(
    server,
    l10n.t('Compare Annotations'),
    l10n.t('Tick two or more annotations of one text'),
  );
  // The merged file takes the format of the first.
  return files?.toSorted((a, b) => Number(b === active) - Number(a === active));
}

/** The commands that compare annotations. An argument can answer their questions. */
export function compareCommands(services: Services): Commands {
  return {
    'disamb.compareAnnotations': async (argument) => {
      const given = (argument ?? {}) as Partial<CompareParams>;
      const files = given.files ?? (await askForAnnotations(services));
      return files && showComparison(services, { files, output: given.output });
    },
    'disamb.compareWithHead': async (argument) => {
      const uri = argument instanceof Uri ? argument : activeFile();
      if (uri?.scheme !== 'file') return askToOpenCorpus();
      return showComparison(services, { files: [uri.fsPath], head: true });
    },
  };
}
