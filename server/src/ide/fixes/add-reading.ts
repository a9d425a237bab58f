import { t } from '@vscode/l10n';
import { readingTitle } from '../features/describe';
import { lackingReadings } from '../options';
import { choiceId, choosing } from './choose-reading';
import type { FixProvider } from './fix';

const MOST_ADDITIONS = 60;

/** An annotator adds a reading because it is the right one, so it is chosen too. */
export const addReading: FixProvider = ({ analysis, place }) => {
  if (!place) return [];
  return lackingReadings(analysis, place)
    .slice(0, MOST_ADDITIONS)
    .map((reading) => ({
      id: choiceId(reading),
      title: t('Add and choose {0}', readingTitle(analysis, place, reading)),
      priority: 'unlikely',
      change: () => choosing(analysis, place, reading),
    }));
};
