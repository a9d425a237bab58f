import { t } from '@vscode/l10n';
import type { Reading, Token } from '../token';

/** What Morfeusz gives a word that it does not know. */
export const UNKNOWN_TAG = 'ign';

/** For formats in which every token needs a reading. One that is made up is noted in `losses`. */
export function readingsOrUnknown(
  { form, bareLemma, readings }: Token,
  losses: Set<string>,
): readonly Reading[] {
  if (readings.length > 0) return readings;
  losses.add(t('empty reading lists (they become {0})', UNKNOWN_TAG));
  return [{ lemma: bareLemma ?? form, tag: UNKNOWN_TAG, chosen: false }];
}
