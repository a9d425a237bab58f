import { stat } from 'node:fs/promises';
import { basename, dirname, parse, resolve } from 'node:path';
import {
  commands,
  Disposable,
  l10n,
  TabInputText,
  Uri,
  window,
  workspace,
  type Tab,
  type TextDocument,
} from 'vscode';
import { readHead } from '../../common/files';
import { whole } from '../../common/numbers';
import { inert } from '../../common/wording';
import type { SplitParams } from '../../server/src/lsp/messages';
import { HEAD_LENGTH, mayBeCorpus } from './corpus-hints';
import { announce, runOperation } from './operation';
import type { Server } from './server';

/** Past either of these VS Code stops highlighting. */
const MOST_BYTES = 20 * 1024 * 1024;
const MOST_LINES = 300_000;

function fileIn(tab: Tab | undefined): Uri | undefined {
  return tab?.input instanceof TabInputText && tab.input.uri.scheme === 'file' ? tab.input.uri : undefined;
}

function documentAt(path: string): TextDocument | undefined {
  return workspace.textDocuments.find(({ uri }) => uri.scheme === 'file' && uri.fsPath === path);
}

async function headOf(path: string): Promise<string> {
  const head = await readHead(path, HEAD_LENGTH);
  return new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[head[0]] ?? 'utf-8').decode(head);
}

/** Offers, once for each file, to split a corpus that is too large to edit. */
export function watchLargeFiles(server: Server): Disposable {
  const seen = new Set<string>();

  async function offer(uri: Uri): Promise<void> {
    const path = uri.fsPath;
    const isLarge = (await stat(path)).size > MOST_BYTES || (documentAt(path)?.lineCount ?? 0) > MOST_LINES;
    if (!isLarge || seen.has(path)) return;
    seen.add(path);
    const head = await headOf(path);
    if (!mayBeCorpus(head) || (await server.request('disamb/detectFormat', { head })) === null) return;
    const message = l10n.t(
      '{0} is too large for VS Code to edit as a corpus. Split it into parts? The file itself stays as it is.',
      basename(path),
    );
    if (await window.showWarningMessage(inert(message), l10n.t('Split File')))
      await commands.executeCommand('disamb.splitFile', uri);
  }

  const look = (tab: Tab | undefined): void => {
    const uri = fileIn(tab);
    // A tab may outlive its file, and VS Code says so itself.
    if (uri) offer(uri).catch(() => undefined);
  };
  const lookAtActive = (): void => window.tabGroups.all.forEach(({ activeTab }) => look(activeTab));
  lookAtActive();
  return Disposable.from(
    window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach(look)),
    // Lines can be counted only once the document has loaded.
    window.onDidChangeActiveTextEditor(lookAtActive),
  );
}

async function askForFile(): Promise<string | undefined> {
  const active = fileIn(window.tabGroups.activeTabGroup.activeTab);
  return (active ?? (await window.showOpenDialog({ title: l10n.t('The corpus to split') }))?.[0])?.fsPath;
}

function askForFolder(path: string): Thenable<string | undefined> {
  return window.showInputBox({
    title: l10n.t('Split {0}', basename(path)),
    prompt: l10n.t('The folder for the parts'),
    value: `${parse(path).name}-parts`,
    ignoreFocusOut: true,
  });
}

/** The command "Split File". It asks only for what its argument, a file or `{ path, folder }`, leaves out. */
export async function splitFile(server: Server, argument?: unknown): Promise<readonly string[] | undefined> {
  const given = (
    argument instanceof Uri ? { path: argument.fsPath } : (argument ?? {})
  ) as Partial<SplitParams>;
  const path = given.path ?? (await askForFile());
  if (!path) return undefined;
  if (documentAt(path)?.isDirty)
    throw new Error(l10n.t('Save {0} first: it is split as it is on disk.', basename(path)));
  const name = given.folder ?? (await askForFolder(path));
  if (!name) return undefined;

  const folder = resolve(dirname(path), name);
  const params = { operation: 'split', inputs: [path], options: { output: folder } };
  const { result, warnings } = await runOperation(
    server,
    l10n.t('Splitting {0}', basename(path)),
    'disamb/run',
    params,
  );
  const parts = result as readonly string[];
  const message =
    parts.length === 1
      ? l10n.t('Wrote 1 part to {0}.', folder)
      : l10n.t('Wrote {0} parts to {1}.', whole(parts.length), folder);
  const action = { title: l10n.t('Open the First'), run: () => window.showTextDocument(Uri.file(parts[0])) };
  announce(server, { message, warnings, action });
  return parts;
}
