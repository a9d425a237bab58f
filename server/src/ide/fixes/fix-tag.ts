import { t } from '@vscode/l10n';
import { asLabel } from '../../base/wording';
import { replacementsFor } from '../../checks/invalid-tag';
import { replacing } from '../../operations/audit/fix';
import { rewriting, type FixProvider } from './fix';

/** Replaces the invalid tag at the cursor, or else the token's first. */
export const fixTag: FixProvider = ({ analysis, offset, place }) => {
  const { tagset } = analysis;
  if (!place || !tagset) return [];
  const { readings } = place.token;
  const invalid = readings.filter(({ tag }) => tagset.errorIn(tag) !== undefined);
  const reading = invalid.findLast(({ start }) => place.base + start <= offset) ?? invalid.at(0);
  if (!reading) return [];

  const index = readings.indexOf(reading);
  return replacementsFor(reading.tag, tagset, analysis.predictForm(place)).map((tag, rank) => ({
    id: `fix-tag\t${index}\t${tag}`,
    title: t('Change the tag to {0}', asLabel(tag)),
    answers: ['invalid-tag'],
    priority: rank === 0 ? 'preferred' : undefined,
    change: () => rewriting(analysis, place, replacing(readings, index, { lemma: reading.lemma, tag })),
  }));
};
