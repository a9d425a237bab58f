import { t } from '@vscode/l10n';
import type { Judgement } from '../../model/judgement';
import type { Tagset } from '../../tagset/tagset';
import { replacing } from '../audit/remedy';
import { nearestTags } from '../nearest-tags';
import { asLabel } from '../wording';
import { rewriting, type FixProvider } from './fix';

const MOST_REPLACEMENTS = 7;

/** Tags that resemble the invalid one, likeliest first; if none does, the model's own. */
export function replacementsFor(invalid: string, tagset: Tagset, judgement: Judgement | undefined): string[] {
  const likely = (judgement?.readings ?? []).map(({ tag }) => tag.text);
  const near = nearestTags(invalid, tagset);
  const ranked = near.length > 0 ? [...likely.filter((tag) => near.includes(tag)), ...near] : likely;
  return [...new Set(ranked)].slice(0, MOST_REPLACEMENTS);
}

/** Mends the invalid tag at the cursor, or else the token's first. */
export const mendTag: FixProvider = ({ analysis, offset, place }) => {
  const { tagset } = analysis;
  if (!place || !tagset) return [];
  const { readings } = place.token;
  const invalid = readings.filter(({ tag }) => tagset.problemWith(tag) !== undefined);
  const reading = invalid.findLast(({ start }) => place.base + start <= offset) ?? invalid.at(0);
  if (!reading) return [];

  const index = readings.indexOf(reading);
  return replacementsFor(reading.tag, tagset, analysis.judgeForm(place)).map((tag, rank) => ({
    id: `mend-tag\t${index}\t${tag}`,
    title: t('Change the tag to {0}', asLabel(tag)),
    answers: ['invalid-tag'],
    standing: rank === 0 ? 'preferred' : undefined,
    change: () => rewriting(analysis, place, replacing(readings, index, { lemma: reading.lemma, tag })),
  }));
};
