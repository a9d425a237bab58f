import { t } from '@vscode/l10n';
import { asLabel, readingLabel } from '../../base/wording';
import { fieldsIn } from '../../columns/fields';
import type { WantedReading } from '../../corpus/block';
import { addReadings, choose, covers, unchanged, undotted, type LemmaAndTag } from '../../corpus/choice';
import type { Columns, Reading } from '../../corpus/token';
import type { TokenFix } from './views';

function changedFields(old: Columns, columns: Columns): string {
  const [before, after] = [fieldsIn(old), fieldsIn(columns)];
  return [
    ...[...after].flatMap(([name, field]) => (before.get(name) === field ? [] : field)),
    ...[...before.keys()].flatMap((name) => (after.has(name) ? [] : t('no {0}', name))),
    ...(old.miscCase === columns.miscCase ? [] : [`Case=${columns.miscCase}`]),
  ].join(', ');
}

export function titleOf(fix: TokenFix): string {
  if (fix.kind === 'choose') return t('Choose {0}', readingLabel(fix.reading));
  if (fix.kind === 'list') return t('List the usual readings, and keep the choice');
  if (fix.kind === 'columns') return t('Change to {0}', asLabel(changedFields(fix.old, fix.columns), 100));
  const { old, reading } = fix;
  return old.tag === reading.tag
    ? t('Change the lemma to {0}', asLabel(reading.lemma))
    : t('Change the tag to {0}', asLabel(reading.tag));
}

/** Alters a reading where it stands. If the token has the result already, the two become one. */
export function replacing(readings: readonly Reading[], index: number, by: LemmaAndTag): WantedReading[] {
  const wanted = unchanged(readings);
  const twin = wanted.findIndex(({ lemma, tag }) => lemma === by.lemma && tag === by.tag);
  if (twin < 0) return wanted.with(index, { ...wanted[index], lemma: by.lemma, tag: by.tag });
  const chosen = wanted[twin].chosen || wanted[index].chosen;
  return wanted.with(twin, { ...wanted[twin], chosen }).toSpliced(index, 1);
}

function listing(readings: readonly Reading[], usual: readonly LemmaAndTag[]): WantedReading[] {
  const isUsual = (member: LemmaAndTag): boolean => usual.some((reading) => covers(reading, member));
  const kept = unchanged(readings).filter((reading) => reading.chosen || undotted([reading]).every(isUsual));
  return addReadings(kept, undotted(usual));
}

/** The token's readings after the fix. */
export function readingsAfterFix(readings: readonly Reading[], fix: TokenFix): WantedReading[] {
  if (fix.kind === 'choose') return choose(unchanged(readings), fix.reading);
  if (fix.kind === 'columns') return unchanged(readings);
  if (fix.kind === 'list') return listing(readings, fix.readings);
  const { old, reading } = fix;
  // Two lemmas that are both listed are an analyser's homonyms, and neither is dropped.
  if (old.tag === reading.tag && readings.some((own) => covers(own, reading)))
    return choose(unchanged(readings), reading);
  const index = readings.findIndex(
    ({ lemma, tag }) => tag === old.tag && lemma.normalize() === old.lemma.normalize(),
  );
  return index < 0 ? unchanged(readings) : replacing(readings, index, reading);
}
