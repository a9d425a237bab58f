import { t } from '@vscode/l10n';
import type { Current, Order } from './state';

export function orderName(order: Order): string {
  return {
    undecided: t('Order of work: every undecided token.'),
    doubtful: t('Order of work: doubtful tokens, in the order of the text.'),
    'least-certain': t('Order of work: least certain first.'),
    review: t('Order of work: choices that the model doubts.'),
  }[order];
}

export function nothingLeft(order: Order | 'doubts'): string {
  return {
    undecided: t('Every token is decided.'),
    'least-certain': t('Every token is decided.'),
    doubtful: t('No doubtful tokens are left. Press ! to accept all that is confident.'),
    review: t('The model doubts none of the choices.'),
    doubts: t('No doubts are left.'),
  }[order];
}

/** For a screen reader, which speaks the highlighted reading by itself, but not whose it is. */
export function spoken({ detail, readings }: Current): string {
  const token = readings.length > 0 ? detail.form : t('{0}: no reading.', detail.form);
  return [token, ...detail.faults.map(({ message }) => message)].join(' ');
}
