import { t } from '@vscode/l10n';
import { readingLabel } from '../../base/wording';
import { withoutHomonymSuffix } from '../../corpus/choice';
import { keyOf, optionsOf } from '../options';
import { choosing } from './choose-reading';
import type { FixProvider } from './fix';

const MOST_OFFERED = 3;

/** Offers the likeliest readings that the rules allow, in place of one that they forbid. */
export const obeyRules: FixProvider = ({ analysis, place }) => {
  const found = place && analysis.violationsIn(place.block)?.get(place.token);
  if (!place || !found) return [];
  const allowed = found.allowed.map(({ lemma, tag }) => ({ lemma, tag: tag.text }));
  const keys = new Set(allowed.map(keyOf));
  const ranked = optionsOf(analysis, place).filter(({ lemma, tag }) =>
    keys.has(keyOf({ lemma: withoutHomonymSuffix(lemma), tag })),
  );
  return (ranked.length > 0 ? ranked : allowed).slice(0, MOST_OFFERED).map((option, rank) => ({
    id: `obey-rules\t${keyOf(option)}`,
    title: t('Choose {0}, which the rules allow', readingLabel(option)),
    answers: ['rule-violation'],
    priority: rank === 0 ? 'preferred' : undefined,
    change: () => choosing(analysis, place, option),
  }));
};
