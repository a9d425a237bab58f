import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { SourceToken, WantedReading } from '../../block';
import { chosenOf, type Reading } from '../../token';
import { UNKNOWN_TAG } from '../unknown-reading';

/** Streams have no mark for a choice: a reading is chosen when it alone survives. */

/** The index of the chosen reading, or -1. An unknown word that was given nothing else still awaits a reading. */
export function soleSurvivor(readings: readonly Omit<Reading, 'chosen'>[]): number {
  if (readings.length === 1 && readings[0].tag === UNKNOWN_TAG) return -1;
  const first = readings.findIndex(({ rejected }) => !rejected);
  return first === readings.findLastIndex(({ rejected }) => !rejected) ? first : -1;
}

export function withSurvivorChosen<R extends Reading>(readings: readonly R[]): readonly R[] {
  const survivor = soleSurvivor(readings);
  return survivor < 0 ? readings : readings.with(survivor, { ...readings[survivor], chosen: true });
}

/** The list with all but its chosen readings rejected. One with no choice stays as it is. */
export function narrowedToChoice<R extends Reading>(readings: readonly R[]): readonly R[] {
  if (!readings.some(({ chosen }) => chosen)) return readings;
  return readings.map((reading) => ({ ...reading, rejected: !reading.chosen }));
}

/** Which of the wanted readings are to be rejected. A choice can be taken back only by restoring the others. */
export function withRejections(
  token: SourceToken,
  wanted: readonly WantedReading[],
  formatTitle: string,
): readonly WantedReading[] {
  if (chosenOf({ readings: wanted }).length > 1)
    throw new InputError(t('A token in {0} has only one chosen reading.', formatTitle));
  if (wanted.some(({ tag, chosen }) => chosen && tag === UNKNOWN_TAG))
    throw new InputError(
      t('In {0}, an unknown word awaits a reading, so its mark cannot be chosen.', formatTitle),
    );
  const survivor = wanted[soleSurvivor(wanted)] as WantedReading | undefined;
  const isCleared =
    survivor?.original !== undefined &&
    token.readings[survivor.original].chosen &&
    !wanted.some(({ chosen }) => chosen);
  if (isCleared && wanted.length === 1)
    throw new InputError(t('In {0}, the only reading of a token always counts as chosen.', formatTitle));
  return isCleared ? wanted.map((reading) => ({ ...reading, rejected: false })) : narrowedToChoice(wanted);
}

/** Punctuation that stays with the sentence whose end it follows. */
export const TRAILING_PUNCTUATION = /^[\p{Pe}\p{Pf}.!?…]+$/u;
