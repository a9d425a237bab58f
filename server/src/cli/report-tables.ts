import { percent, whole } from '../../../common/numbers';
import type {
  Category,
  EnsembleScore,
  EvaluationReport,
  Measure,
  MemberScore,
  Significance,
} from '../metrics/report';
import { schemeLabels } from '../reports/evaluation/scheme-labels';
import type { VoteEvent } from '../voters/vote-event';
import { accuracyLines } from './accuracy-table';
import { countOf } from './messages';
import { paragraphs, tableLines, type Row } from './table';

const CATEGORY_LABELS: Record<Category, string> = {
  all: 'All tokens',
  known: 'Known tokens',
  unknown: 'Unknown tokens',
  ambiguous: 'Ambiguous tokens',
  wordSegments: 'Word segments',
  wordSegmentsWithKnownTags: '  with known tags',
  wordSegmentsWithUnknownTags: '  with unknown tags',
  unknownWordSegments: '  unknown',
  sentences: 'Sentences',
};

const CATEGORIES = Object.keys(CATEGORY_LABELS) as Category[];

const INCIDENT_LABELS: Record<VoteEvent, string> = {
  tie: 'Ties',
  sparseFallback: 'Sparse',
  smoothing: 'Smoothed',
  cutoff: 'Cut off',
  majorityFallback: 'Majority',
  outsideProposed: 'Outside',
  outsideWon: 'Outside won',
  unlistedWon: 'Unlisted won',
};

const points = (share: number): string => (100 * share).toFixed(2);
const pValue = (p: number): string => (p < 0.0001 ? '< 0.0001' : p.toFixed(4));
const lead = (difference: number): string => `${difference > 0 ? '+' : ''}${points(difference)}`;
const spread = (deviation?: number): string => (deviation === undefined ? '' : ` ± ${points(deviation)}`);
const accuracyOf = (measure?: Measure): string => percent(measure?.accuracy) + spread(measure?.deviation);

const tested = (test?: Significance): Row => (test ? [lead(test.difference), pValue(test.pValue)] : ['', '']);

/** A table with no rows is left out. */
const table = (head: Row, body: readonly Row[]): string[] =>
  body.length > 0 ? tableLines([head, ...body]) : [];

function measures(title: string, rows: readonly (readonly [string, Measure | undefined])[]): string[] {
  return table(
    [title, 'Count', 'Accuracy'],
    rows.flatMap(([label, measure]) => (measure ? [[label, whole(measure.count), accuracyOf(measure)]] : [])),
  );
}

function ensembleTables(ensemble: EnsembleScore): string[][] {
  const { members, voters, bestMember, complementarity, schemes, theoreticalLimit } = ensemble;
  const names = members.map(({ name }) => name);
  const figuresOf = ({ categories, significance }: MemberScore): Row => [
    accuracyOf(categories.all),
    ...tested(significance),
  ];
  const incidents = (Object.keys(INCIDENT_LABELS) as VoteEvent[]).filter((incident) =>
    voters.some((voter) => voter.incidents[incident]),
  );
  return [
    table(
      ['Members', ...names],
      CATEGORIES.filter((category) => members[0].categories[category]).map((category) => [
        CATEGORY_LABELS[category],
        ...members.map(({ categories }) => percent(categories[category]?.accuracy)),
      ]),
    ),
    table(
      [`Against ${bestMember}`, 'Accuracy', 'Points', 'p', 'Error reduction'],
      [
        ...members.map((member) => [member.name, ...figuresOf(member)]),
        ...voters.map((voter) => [
          voter.inUse ? `${voter.name} (in use)` : voter.name,
          ...figuresOf(voter),
          percent(voter.errorReduction),
        ]),
        ['Theoretical limit', percent(theoreticalLimit)],
      ],
    ),
    table(
      ['Voting scheme', 'Tokens'],
      schemeLabels().map(([scheme, label]) => [label, percent(schemes[scheme])]),
    ),
    table(
      ['Avoids the errors of', ...names],
      complementarity.map((row, member) => [names[member], ...row.map((share) => percent(share))]),
    ),
    table(
      ['Incidents, in tokens', ...incidents.map((incident) => INCIDENT_LABELS[incident])],
      voters
        .filter((voter) => incidents.some((incident) => voter.incidents[incident]))
        .map((voter) => [voter.name, ...incidents.map((incident) => whole(voter.incidents[incident] ?? 0))]),
    ),
  ];
}

function remarks({
  folds,
  correctness: { weak, strong, several },
  significance,
}: EvaluationReport): string[] {
  const lines: string[] = [];
  if (folds) {
    const { tag, class: wordClass, lemma } = folds.deviation;
    lines.push(
      `Full tag in ${folds.count} folds: ${folds.tag.map((share) => percent(share)).join(', ')}.`,
      `Standard deviation in points: full tag ${points(tag)}, class ${points(wordClass)}, lemma ${points(lemma)}.`,
    );
  }
  if (several > 0)
    lines.push(
      `Several tags on ${countOf.tokens(several)}: weak correctness ${percent(weak)}, strong ${percent(strong)}.`,
    );
  if (significance) {
    const [difference, p] = tested(significance);
    lines.push(
      `Against ${significance.against}: ${difference} points, p ${p.startsWith('<') ? p : `= ${p}`}.`,
    );
  }
  return lines;
}

/** The report as text, without the long lists, which are for JSON and HTML. */
export function formatReport(report: EvaluationReport): string {
  const { categories, attributes, themes = [], ensemble } = report;
  return paragraphs(
    accuracyLines(report),
    remarks(report),
    measures(
      'Category',
      CATEGORIES.map((category) => [CATEGORY_LABELS[category], categories[category]]),
    ),
    measures(
      'Attribute',
      attributes.map((score) => [score.title, score]),
    ),
    measures(
      'Theme',
      themes.map((theme) => [theme.name, theme]),
    ),
    ...(ensemble ? ensembleTables(ensemble) : []),
  );
}
