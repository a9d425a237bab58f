import { percent } from '../../../common/numbers';
import type { AccuracyReport } from '../metrics/accuracy-report';
import { countOf } from './messages';

type Row = readonly [label: string, figure: string, note?: string];

export function formatAccuracy({
  tokens,
  accuracy,
  known,
  unknown,
  candidateRecall,
  calibration,
  segmentation,
  upperBound,
}: AccuracyReport): string {
  const rows: Row[] = [
    [
      upperBound === undefined ? 'Full tag' : 'Full tag, lower bound',
      percent(accuracy.tag),
      countOf.tokens(tokens),
    ],
    ['Class', percent(accuracy.class)],
    ['Lemma', percent(accuracy.lemma)],
  ];
  if (upperBound !== undefined) rows.splice(1, 0, ['Full tag, upper bound', percent(upperBound)]);
  if (segmentation !== undefined) rows.push(['Segmented correctly', percent(segmentation)]);
  for (const [label, subset] of [
    ['Known words', known],
    ['Unknown words', unknown],
  ] as const) {
    const upper = subset?.upperBound === undefined ? '' : `, upper bound ${percent(subset.upperBound)}`;
    if (subset) rows.push([label, percent(subset.tag), countOf.tokens(subset.tokens) + upper]);
  }
  if (candidateRecall !== undefined) rows.push(['Right tag is a candidate', percent(candidateRecall)]);
  if (calibration) {
    rows.push(
      ['Expected calibration error', calibration.expectedError.toFixed(4)],
      [
        "Accepted at the model's threshold",
        percent(calibration.accepted),
        `${percent(calibration.precision)} of them right`,
      ],
      [
        `Acceptable at ${percent(calibration.targetPrecision)} precision`,
        percent(calibration.acceptable),
        'with the best threshold for this text',
      ],
    );
  }
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows
    .map(
      ([label, figure, note = '']) =>
        `${`${label.padEnd(width)}  ${figure.padStart(7)}  ${note}`.trimEnd()}\n`,
    )
    .join('');
}
