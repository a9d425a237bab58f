import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import {
  l10n,
  Position,
  Range,
  TabInputCustom,
  TabInputText,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Tab,
  type TextDocument,
  type WebviewPanel,
} from 'vscode';
import { MAX_EDITABLE_BYTES } from '../../../common/limits';
import { whole } from '../../../common/numbers';
import type { Annotators } from '../annotator';
import { ANNOTATOR } from '../languages';
import { warn } from '../messages';
import { EditLog, type Place, type ReportedToken } from './edit-log';

async function whyNotOpened({ file, line }: Place): Promise<string | undefined> {
  const facts = [basename(file), whole(line + 1)];
  const stats = await stat(file).catch(() => undefined);
  if (!stats) return l10n.t('{0} has been moved or deleted in the meantime.', file);
  if (/\.gz$/i.test(file))
    return l10n.t('{0} is compressed. Unpack it to see the token, which is on line {1}.', ...facts);
  if (stats.size <= MAX_EDITABLE_BYTES) return undefined;
  return l10n.t(
    '{0} is too large to open at the token, which is on line {1}. "Disamb: Split File" makes smaller parts.',
    ...facts,
  );
}

/** The tab that a file is open in, preferring a visible one. */
function tabOf(uri: Uri): Tab | undefined {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => {
      const isOurs =
        input instanceof TabInputText || (input instanceof TabInputCustom && input.viewType === ANNOTATOR);
      return isOurs && input.uri.toString() === uri.toString();
    });
  const shown = tabs.find(({ isActive }) => isActive);
  return shown ?? tabs.find(({ input }) => input instanceof TabInputCustom) ?? tabs.at(0);
}

/** A form that is written with escapes, or that the report has cut short, cannot be checked in full. */
function mayStartAt(document: TextDocument, start: Position, form: string): boolean {
  const rest = document.lineAt(start).text.slice(start.character).normalize();
  const expected = form.normalize().replace(/…$/, '');
  return rest.startsWith(expected) || rest.slice(0, expected.length).includes('&');
}

/** A column other than the panel's, preferring that of the tab. */
export function columnBeside(panel: WebviewPanel, tab?: Tab): ViewColumn {
  return (
    [...(tab ? [tab.group] : []), ...window.tabGroups.all]
      .map((group) => group.viewColumn)
      .find((column) => column !== panel.viewColumn) ?? ViewColumn.Beside
  );
}

/** Opens a token without covering the report, in the kind of editor that its file is open in. */
async function openBeside(report: WebviewPanel, place: Place, annotators: Annotators): Promise<void> {
  const obstacle = await whyNotOpened(place);
  if (obstacle) return warn(obstacle);
  const document = await workspace.openTextDocument(Uri.file(place.file));
  const tab = tabOf(document.uri);
  const viewColumn = columnBeside(report, tab);
  const start = document.validatePosition(new Position(place.line, place.character));
  const end = start.translate(0, place.form.length);
  const isThere = document.getText(new Range(start, end)) === place.form;
  if (tab?.input instanceof TabInputCustom)
    await annotators.openAt(document.uri, document.offsetAt(start), viewColumn);
  else
    await window.showTextDocument(document, {
      viewColumn,
      selection: new Range(start, isThere ? end : start),
    });
  if (!mayStartAt(document, start, place.form))
    warn(l10n.t('"{0}" is no longer here. The file has changed in the meantime.', place.form));
}

/** Opens the tokens that a panel lists, wherever later edits have moved them. */
export class TokenOpener {
  private edits = new EditLog();

  constructor(
    private readonly panel: WebviewPanel,
    private readonly annotators: Annotators,
  ) {
    const listener = workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
      if (uri.scheme === 'file') this.edits.record(uri.fsPath, contentChanges);
    });
    panel.onDidDispose(() => listener.dispose());
  }

  /** Call it when the panel lists its tokens anew. */
  forgetEdits(): void {
    this.edits = new EditLog();
  }

  open(token: ReportedToken): Promise<void> {
    const place = this.edits.locate({ ...token, file: Uri.file(token.file).fsPath });
    return openBeside(this.panel, place, this.annotators);
  }
}
