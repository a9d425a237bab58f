import { basename, dirname } from 'node:path';
import { l10n, ThemeColor, ThemeIcon, Uri, workspace, type TreeItem } from 'vscode';
import { percent } from '../../../common/numbers';
import { inert } from '../../../common/wording';
import type { CorpusSummary, Overview } from '../../../server/src/lsp/messages';
import { ANNOTATOR } from '../languages';
import { asModelSetting, currentFolder } from '../model-setting';
import { aboutModel, decidedOf, percentDecided, tokensDecided } from '../wording';

const WARNING = new ThemeIcon('warning', new ThemeColor('list.warningForeground'));
const DONE = new ThemeIcon('pass-filled', new ThemeColor('testing.iconPassed'));

function progressIcon({ tokens, undecided }: CorpusSummary): ThemeIcon {
  if (undecided === tokens) return new ThemeIcon('circle-large-outline');
  return undecided === 0 ? DONE : new ThemeIcon('color-mode');
}

export function corpusItem(corpus: CorpusSummary): TreeItem {
  const { path, problem } = corpus;
  const uri = Uri.file(path);
  const item = { id: path, label: inert(basename(path)) };
  const title = l10n.t('Open');
  if (problem !== undefined) {
    const command = { title, command: 'vscode.open', arguments: [uri] };
    return {
      ...item,
      description: inert(problem),
      tooltip: `${path}\n${problem}`,
      iconPath: WARNING,
      command,
    };
  }
  const folder = workspace.getWorkspaceFolder(uri) ? dirname(workspace.asRelativePath(uri)) : '.';
  const progress = corpus.tokens > 0 ? `${percentDecided(corpus)}%` : decidedOf(corpus);
  return {
    ...item,
    description: folder === '.' ? progress : `${progress} · ${inert(folder)}`,
    tooltip: `${path}\n${tokensDecided(corpus)}`,
    iconPath: progressIcon(corpus),
    command: { title, command: 'vscode.openWith', arguments: [uri, ANNOTATOR] },
  };
}

export function modelItem(model: Overview['models'][number]): TreeItem {
  const { path, heldOut, inUse } = model;
  const accuracy = heldOut ? percent(heldOut.tagAccuracy, 1) : l10n.t('not measured');
  const setting = path === undefined ? 'starter' : asModelSetting(path, currentFolder());
  return {
    id: path ?? setting,
    label: inert(model.name),
    description: inUse ? `${accuracy} · ${l10n.t('in use')}` : accuracy,
    tooltip: aboutModel(model).join('\n'),
    iconPath: new ThemeIcon(inUse ? 'check' : 'beaker'),
    command: { title: l10n.t('Use This Model'), command: 'disamb.selectModel', arguments: [setting] },
  };
}

export function damagedModelItem(problem: string): TreeItem {
  return { label: inert(problem), tooltip: problem, iconPath: WARNING };
}
