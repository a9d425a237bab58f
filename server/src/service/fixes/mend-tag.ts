import { t } from '@vscode/l10n';
import { unchanged } from '../../corpus/choice';
import type { Tagset } from '../../tagset/tagset';
import type { Analysis } from '../analysis';
import { nearestTags } from '../nearest-tags';
import type { TokenPlace } from '../places';
import { asLabel } from '../wording';
import { rewriting, type FixProvider } from './fix';

const MOST_REPLACEMENTS = 7;

/** Tags that resemble the invalid one, likeliest first; if none does, the model's own. */
function replacements(invalid: string, tagset: Tagset, analysis: Analysis, place: TokenPlace): string[] {
  const likely = (analysis.judgeForm(place)?.readings ?? []).map(({ tag }) => tag.text);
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
  return replacements(reading.tag, tagset, analysis, place).map((tag, rank) => ({
    id: `mend-tag\t${index}\t${tag}`,
    title: t('Change the tag to {0}', asLabel(tag)),
    answers: ['invalid-tag'],
    standing: rank === 0 ? 'preferred' : undefined,
    change() {
      const wanted = unchanged(readings);
      const mended = wanted.with(index, { ...wanted[index], tag });
      const twin = wanted.find((other) => other.lemma === reading.lemma && other.tag === tag);
      if (!twin) return rewriting(analysis, place, mended);
      // The token has that reading already, and a second would only trade one diagnostic for another.
      const merged = { ...twin, chosen: twin.chosen || reading.chosen };
      return rewriting(analysis, place, wanted.with(wanted.indexOf(twin), merged).toSpliced(index, 1));
    },
  }));
};
