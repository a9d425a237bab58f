import { t } from '@vscode/l10n';
import { clearChoice as cleared, unchanged } from '../../corpus/choice';
import { isDecided } from '../../corpus/token';
import { rewriting, type FixProvider } from './fix';

export const clearChoice: FixProvider = ({ analysis, place }) => {
  if (!place || !isDecided(place.token)) return [];
  return [
    {
      id: 'clear-choice',
      title: t('Clear the choice'),
      answers: ['competing-choices', 'rule-violation'],
      change: () => rewriting(analysis, place, cleared(unchanged(place.token.readings))),
    },
  ];
};
