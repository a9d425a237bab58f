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

/** The token and its highlighted reading, for a screen reader. */
export function spoken({ detail, readings, highlighted }: Current): string {
  const reading = readings.at(highlighted);
  if (!reading) return t('{0}: no reading.', detail.form);
  const { lemma, tag, parts, probability, chosen } = reading;
  const words = [
    lemma,
    parts.map(({ gloss }) => gloss).join(' ') || tag,
    ...(probability === undefined ? [] : [`${Math.round(100 * probability)}%`]),
    ...(chosen ? [t('chosen')] : []),
  ];
  return t('{0}: {1}. Reading {2} of {3}.', detail.form, words.join(', '), highlighted + 1, readings.length);
}
