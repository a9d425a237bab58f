import { t } from '@vscode/l10n';
import { duplicatesAmong } from '../../checks/duplicate-reading';
import { unchanged } from '../../corpus/choice';
import { rewriting, type FixProvider } from './fix';

export const removeDuplicates: FixProvider = ({ analysis, place }) => {
  if (!place) return [];
  const readings = unchanged(place.token.readings);
  const duplicates = new Set(duplicatesAmong(readings));
  if (duplicates.size === 0) return [];
  return [
    {
      id: 'remove-duplicates',
      title: duplicates.size === 1 ? t('Remove the duplicate reading') : t('Remove the duplicate readings'),
      answers: ['duplicate-reading'],
      priority: 'preferred',
      change: () =>
        rewriting(
          analysis,
          place,
          readings.filter((reading) => !duplicates.has(reading)),
        ),
    },
  ];
};
