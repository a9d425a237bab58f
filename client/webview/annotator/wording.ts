import { t } from '@vscode/l10n';
import type { AuditView } from '../../../server/src/lsp/messages';
import { COMMANDS } from './commands';
import type { ConflictView, Current, Order } from './state';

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

export function keysLost(count: number): string {
  return t('Keys pressed after that and not applied: {0}.', count);
}

/** What a screen reader says of the token. It speaks the highlighted reading by itself, but not the form. */
export function spoken({ detail, readings }: Current, audit: AuditView | undefined): string {
  const token = readings.length > 0 ? detail.form : t('{0}: no reading.', detail.form);
  const { finding, total = 0 } = audit ?? {};
  const rank = finding ? [`${t('Finding {0} of {1}', finding.rank, total)}.`] : [];
  const fix = finding?.fix ? [`${COMMANDS['apply-fix'].key}: ${finding.fix.title}.`] : [];
  const { relation = '', head } = detail.dependency ?? {};
  const inTree = head ? [t('({0} of the word {1})', relation, head.form)] : [];
  return [...rank, token, ...inTree, ...detail.faults.map(({ message }) => message), ...fix].join(' ');
}

export function spokenConflict({ forms, sides }: ConflictView): string {
  const choices = sides.map(({ label, tokens }, index) => {
    const chosen = tokens.flatMap((token) =>
      token.chosen.map(({ lemma, tag, gloss }) => `${lemma} ${gloss || tag}`),
    );
    return `${index + 1}, ${label}: ${chosen.join(', ') || t('undecided')}.`;
  });
  return [`${t('Merge conflict')}: ${forms}.`, ...choices].join(' ');
}
