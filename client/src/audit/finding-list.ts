import { l10n, window, workspace, type QuickPickItem } from 'vscode';
import { percent, whole } from '../../../common/numbers';
import { inert } from '../../../common/wording';
import type { ListedFinding } from '../../../server/src/lsp/messages';

const ICONS: Record<ListedFinding['standing'], string> = {
  open: '$(circle-large-outline)',
  fixed: '$(edit)',
  marked: '$(pass)',
  gone: '$(circle-slash)',
};

function itemOf(finding: ListedFinding): QuickPickItem & { readonly rank: number } {
  const { rank, standing, before, form, after, score, code, file, line, message } = finding;
  const status = {
    open: percent(score, 1),
    fixed: l10n.t('Changed'),
    marked: l10n.t('Marked as correct'),
    gone: l10n.t('No longer in the file'),
  }[standing];
  return {
    rank,
    label: `${ICONS[standing]} ${rank}. ${inert(`${before}[${form}]${after}`.replace(/\s+/g, ' '))}`,
    description: inert([status, code, `${workspace.asRelativePath(file)}:${line}`].join(' · ')),
    detail: inert(message),
  };
}

/** Gives the rank of the finding that the user picks. The list starts at the one visited last. */
export function pickFinding(
  findings: readonly ListedFinding[],
  position: number,
): Promise<number | undefined> {
  const picker = window.createQuickPick<ReturnType<typeof itemOf>>();
  const open = findings.filter(({ standing }) => standing === 'open');
  picker.title = l10n.t('Findings: {0} open of {1}', whole(open.length), whole(findings.length));
  picker.placeholder = l10n.t('Filter by word, tag, kind or file');
  picker.matchOnDescription = picker.matchOnDetail = true;
  picker.items = findings.map(itemOf);
  picker.activeItems = picker.items.filter(({ rank }) => rank === Math.max(position, 1));
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      resolve(picker.selectedItems.at(0)?.rank);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
