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
import type { Annotators } from '../annotator';
import { ANNOTATOR } from '../languages';
import { count, inert } from '../wording';
import type { Place } from './places';

async function obstacleTo({ file, line }: Place): Promise<string | undefined> {
  const facts = [basename(file), count(line + 1)];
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

/** A notification without a button shows only its first line. */
function warn(message: string): void {
  void window.showWarningMessage(inert(message), 'OK');
}

/** One that is in view, if any is. */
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

/** A column that is not the panel's, and the tab's if that will do. */
export function columnBeside(panel: WebviewPanel, tab?: Tab): ViewColumn {
  return (
    [...(tab ? [tab.group] : []), ...window.tabGroups.all]
      .map((group) => group.viewColumn)
      .find((column) => column !== panel.viewColumn) ?? ViewColumn.Beside
  );
}

/** Opens a token without covering the report, in the kind of editor that its file is open in. */
export async function openBeside(report: WebviewPanel, place: Place, annotators: Annotators): Promise<void> {
  const obstacle = await obstacleTo(place);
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
