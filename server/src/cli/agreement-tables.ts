import { decimal, percent, whole } from '../../../common/numbers';
import { placeName } from '../base/wording';
import type { ComparisonReport, Disagreement } from '../metrics/agreement-report';
import { kindName, measuresOf, versionText } from '../reports/comparison/wording';
import { countOf } from './messages';
import { paragraphs, tableLines, type Row } from './table';

const figureLines = (rows: readonly Row[]): string[] => tableLines(rows, 8);

function disagreementLines(disagreement: Disagreement): string[] {
  const { file, kind, before, text, after, versions } = disagreement;
  const width = Math.max(...versions.map(({ annotator }) => annotator.length));
  return [
    `${placeName(file, disagreement)}: ${kindName(kind)}: ${before}[${text}]${after}`,
    ...versions.map((version) => `  ${version.annotator.padEnd(width)}  ${versionText(version, kind)}`),
  ];
}

/** The figures come last, where a long list leaves them in sight. */
export function formatComparison(report: ComparisonReport): string {
  const { annotators, disagreements, segmentation, outcome } = report;
  const byPairs = report.tag.pairs.map(({ annotators: names, tokens, observed, kappa }) => [
    names.join(' / '),
    whole(tokens),
    percent(observed),
    decimal(kappa, 3),
  ]);
  return paragraphs(
    disagreements.flatMap(disagreementLines),
    figureLines([
      ['Annotator', 'Tokens', 'Decided'],
      ...annotators.map(({ name, tokens, decided }) => [name, whole(tokens), whole(decided)]),
    ]),
    figureLines([
      ['Agreement', 'Tokens', 'Observed', 'Kappa', 'Alpha'],
      ...measuresOf(report).map(([name, { tokens, observed, kappa, alpha }]) => [
        name,
        whole(tokens),
        percent(observed),
        decimal(kappa, 3),
        decimal(alpha, 3),
      ]),
    ]),
    byPairs.length > 1
      ? figureLines([['Full tag, by pairs', 'Tokens', 'Observed', 'Kappa'], ...byPairs])
      : [],
    figureLines([
      ['Same tokens', percent(segmentation.tokens)],
      ['Same sentence breaks', percent(segmentation.sentences)],
    ]),
    [
      `${countOf.disagreements(disagreements.length)}, on ${countOf.tokens(outcome.disputed)}. Of the rest, ${whole(outcome.agreed)} agreed, ` +
        `${whole(outcome.unopposed)} decided by just one annotator, ${whole(outcome.undecided)} by nobody.`,
    ],
  );
}
