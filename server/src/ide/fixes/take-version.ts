import { t } from '@vscode/l10n';
import { asLabel, readingLabel } from '../../base/wording';
import { choose, unchanged } from '../../corpus/choice';
import { columnsDiffer } from '../../operations/compare/columns';
import { columnsText } from '../../reports/comparison/wording';
import { opinionsOn } from '../opinions';
import { rewritingWith, type Fix, type FixProvider } from './fix';

/** In a merged treebank, a reading alone may not say whose UPOS, FEATS or XPOS is meant. */
export const takeVersion: FixProvider = ({ analysis, place }) => {
  const opinions = place && opinionsOn(analysis, place);
  if (!place || !opinions || !analysis.format.holdsColumns) return [];
  if (!columnsDiffer(opinions.map(({ columns }) => columns))) return [];
  return opinions.flatMap(({ annotator, readings, columns }, index): Fix | Fix[] => {
    if (readings.length !== 1 || !columns) return [];
    return {
      id: `take-version\t${index}`,
      title: t(
        'As {0}: {1} · {2}',
        asLabel(annotator),
        readingLabel(readings[0]),
        asLabel(columnsText(columns), 200),
      ),
      answers: ['undecided'],
      change: () =>
        rewritingWith(analysis, place, choose(unchanged(place.token.readings), readings[0]), columns),
    };
  });
};
