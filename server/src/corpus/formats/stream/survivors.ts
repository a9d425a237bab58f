import type { SourceToken, WantedReading } from '../../block';
import type { Reading } from '../../token';
import { UNKNOWN_TAG } from '../unknown-reading';

/** Streams have no mark for a choice: a reading is chosen when it alone survives. */

/** The index of the chosen reading, or -1. An unknown word that was given nothing else still awaits a reading. */
export function soleSurvivor(readings: readonly Omit<Reading, 'chosen'>[]): number {
  if (readings.length === 1 && readings[0].tag === UNKNOWN_TAG) return -1;
  const first = readings.findIndex(({ rejected }) => !rejected);
  return first === readings.findLastIndex(({ rejected }) => !rejected) ? first : -1;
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
): readonly WantedReading[] {
  const survivor = wanted[soleSurvivor(wanted)] as WantedReading | undefined;
  const isCleared =
    survivor?.original !== undefined &&
    token.readings[survivor.original].chosen &&
    !wanted.some(({ chosen }) => chosen);
  return isCleared ? wanted.map((reading) => ({ ...reading, rejected: false })) : narrowedToChoice(wanted);
}

/** Punctuation that stays with the sentence whose end it follows. */
export const TRAILING_PUNCTUATION = /^[\p{Pe}\p{Pf}.!?…]+$/u;
