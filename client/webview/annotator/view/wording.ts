import { t } from '@vscode/l10n';
import { percent } from '../../../../common/numbers';
import type { Command, TokenStatus } from '../state';

/** A whole percentage that never rounds to a certainty that is not there. */
export function roughPercent(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return percent(share < 1 ? Math.min(share, 0.99) : 1, 0);
}

export function statusName(status: TokenStatus): string {
  const names: Record<TokenStatus, () => string> = {
    decided: () => t('decided'),
    suggested: () => t('suggested'),
    doubtful: () => t('doubtful'),
    suspicious: () => t('decided, but the model doubts it'),
    invalid: () => t('invalid'),
    'ruled-out': () => t('off the chosen segmentation'),
  };
  return names[status]();
}

const COMMAND_NAMES: Record<Command, () => string> = {
  'accept-sentence': () => t('Accept sentence'),
  'accept-confident': () => t('Accept all that is confident'),
  'clear-choice': () => t('Clear choice'),
  next: () => t('Skip'),
  previous: () => t('Back'),
  'next-doubt': () => t('Next doubt'),
  'previous-doubt': () => t('Previous doubt'),
  'next-finding': () => t('Next finding'),
  'previous-finding': () => t('Previous finding'),
  'list-findings': () => t('Findings'),
  'apply-fix': () => t("Apply the audit's fix"),
  'mark-correct': () => t('Mark as correct'),
  'add-reading': () => t('Add reading'),
  'edit-lemma': () => t('Edit lemma'),
  fix: () => t('Fix'),
  split: () => t('Split token'),
  merge: () => t('Merge with next token'),
  'split-sentence': () => t('Split sentence'),
  'merge-sentences': () => t('Merge sentences'),
  'open-source': () => t('Show source'),
  undo: () => t('Undo'),
  redo: () => t('Redo'),
  save: () => t('Save'),
  help: () => t('Keys'),
};

export const commandName = (command: Command): string => COMMAND_NAMES[command]();
