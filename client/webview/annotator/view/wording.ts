import { t } from '@vscode/l10n';
import { percent } from '../../../../common/numbers';
import type { PartView, TokenStatus } from '../state';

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

/** UPOS is known by its name, so it is never glossed. */
export function partName({ attribute, value, brief, gloss }: PartView, isTerse: boolean): string {
  return isTerse || attribute === 'UPOS' ? (brief ?? value) : gloss;
}

/** As CoNLL-U has it: `NOUN`, `Case=Nom`. */
export function fieldName({ attribute, value }: PartView): string {
  return attribute === 'UPOS' || attribute === 'XPOS' ? value : `${attribute}=${value}`;
}
