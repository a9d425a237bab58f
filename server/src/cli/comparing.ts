import { decimal, percent, whole } from '../../../common/numbers';
import { placeName, type ReadOptions } from '../corpus/source';
import type { ComparisonReport, Disagreement } from '../metrics/agreement-report';
import { compare } from '../operations/compare';
import { print } from '../operations/output';
import { kindName, measuresOf, versionText } from '../reports/comparison/wording';
import { counted, printable, say, tell } from './messages';
import { withProgress } from './progress';

export interface CompareOptions extends ReadOptions {
  readonly head?: boolean;
  readonly output?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

const FIGURE_WIDTH = 10;

/** A label and figures on each line. */
function figureLines(rows: readonly (readonly string[])[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(
    ([label, ...figures]) =>
      label.padEnd(width) + figures.map((figure) => figure.padStart(FIGURE_WIDTH)).join(''),
  );
}

function disagreementLines(disagreement: Disagreement): string[] {
  const { file, kind, before, text, after, versions } = disagreement;
  const width = Math.max(...versions.map(({ annotator }) => annotator.length));
  return [
    `${placeName(file, disagreement)}: ${kindName(kind)}: ${before}[${text}]${after}`,
    ...versions.map((version) => `  ${version.annotator.padEnd(width)}  ${versionText(version, kind)}`),
  ];
}

/** The figures come last, where a long list leaves them in sight. */
function formatComparison(report: ComparisonReport): string {
  const { annotators, disagreements, segmentation, outcome } = report;
  const byPairs = report.tag.pairs.map(({ annotators: names, tokens, observed, kappa }) => [
    names.join(' / '),
    whole(tokens),
    percent(observed),
    decimal(kappa, 3),
  ]);
  const paragraphs = [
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
      `${counted(disagreements.length, 'disagreement')}, on ${counted(outcome.disputed, 'token')}. Of the rest, ${whole(outcome.agreed)} agreed, ` +
        `${whole(outcome.unopposed)} decided by just one annotator, ${whole(outcome.undecided)} by nobody.`,
    ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}

export async function compareFiles(files: readonly string[], options: CompareOptions): Promise<void> {
  const { head, output, force, json, from, encoding } = options;
  const target = output === undefined ? undefined : { path: output, replace: force, folder: process.cwd() };
  const { report } = await withProgress('Comparing', (progress) =>
    compare({ files, head, read: { from, encoding } }, target, { progress, tell }),
  );
  await print(json ? `${JSON.stringify(report, null, 2)}\n` : formatComparison(report));
  if (target)
    say(`Wrote ${target.path}, with ${counted(report.disagreements.length, 'disagreement')} to settle.`);
}
