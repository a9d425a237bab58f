import type { AccuracyReport } from '../evaluation/accuracy';
import { counted, percent } from './messages';

type Row = readonly [label: string, figure: string, note?: string];

export function formatAccuracy({
  tokens,
  accuracy,
  known,
  unknown,
  candidateRecall,
  calibration,
}: AccuracyReport): string {
  const rows: Row[] = [
    ['Full tag', percent(accuracy.tag), counted(tokens, 'token')],
    ['Class', percent(accuracy.class)],
    ['Lemma', percent(accuracy.lemma)],
  ];
  if (known) rows.push(['Known words', percent(known.tag), counted(known.tokens, 'token')]);
  if (unknown) rows.push(['Unknown words', percent(unknown.tag), counted(unknown.tokens, 'token')]);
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
