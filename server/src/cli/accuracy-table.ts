import { percent } from '../../../common/numbers';
import type { AccuracyReport } from '../metrics/accuracy-report';
import { namedScores } from '../reports/evaluation/wording';
import { countOf } from './messages';
import { tableLines } from './table';

type Row = readonly [label: string, figure: string, note?: string];

export function accuracyLines(report: AccuracyReport): string[] {
  const { tokens, accuracy, known, unknown, candidateRecall, calibration, segmentation, upperBound } = report;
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
  if (report.segmented) {
    const { words, sentences } = report.segmented;
    for (const [label, { f1, gold, found, right }] of [
      ['Words, F1', words],
      ['Sentences, F1', sentences],
    ] as const)
      rows.push([label, percent(f1), `${gold - right} missed, ${found - right} wrong`]);
  }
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
  if (report.columns) {
    const about = `CoNLL 2018${segmentation === undefined ? '' : ' F1'}, ${countOf.tokens(report.columns.words)}`;
    for (const [at, [name, share]] of namedScores(report.columns).entries())
      rows.push([name, percent(share), at === 0 ? about : '']);
  }
  const figures = rows.map(([label, figure]) => [label, figure]);
  return tableLines(figures, '100.00%'.length).map((line, at) => `${line}  ${rows[at][2] ?? ''}`.trimEnd());
}
