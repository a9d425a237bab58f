import { t } from '@vscode/l10n';
import { readingLabel } from '../base/wording';
import type { Reading } from '../corpus/token';
import type { TokenCheck } from './finding';

/** The readings that repeat another. Of equal readings, the first chosen one is the original, else the first. */
export function duplicatesAmong<R extends Reading>(readings: readonly R[]): R[] {
  if (readings.length < 2) return [];
  const lemmasByTag = new Map<string, Set<string>>();
  const isRepeat = ({ lemma, tag }: R): boolean => {
    const lemmas = lemmasByTag.get(tag) ?? new Set();
    if (lemmas.has(lemma)) return true;
    lemmasByTag.set(tag, lemmas.add(lemma));
    return false;
  };
  return [
    ...readings.filter((reading) => reading.chosen && isRepeat(reading)),
    ...readings.filter((reading) => !reading.chosen && isRepeat(reading)),
  ];
}

export const duplicateReading: TokenCheck = {
  code: 'duplicate-reading',
  severity: 'warning',
  check(token) {
    return duplicatesAmong(token.readings).map((reading) => ({
      ...reading.tagSpan,
      message: t('The reading {0} is listed more than once.', readingLabel(reading)),
    }));
  },
};
