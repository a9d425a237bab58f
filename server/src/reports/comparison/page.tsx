import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { decimal, percent, whole } from '../../../../common/numbers';
import { plural } from '../../base/language';
import type { Agreement, ComparisonReport } from '../../metrics/agreement-report';
import { renderPage } from '../page';
import { Bar, Figure, SectionView, Table, type Section } from '../parts';
import { kindName, measuresOf, versionText } from './wording';

const MOST_LISTED = 200;

const STYLE = `
#adjudicate { float: right; margin-left: 16px; padding: 6px 16px; border: 1px solid var(--vscode-contrastBorder, transparent);
  border-radius: 4px; background: var(--vscode-button-background); color: var(--vscode-button-foreground); }
header .finding { margin-top: 6px; overflow-wrap: anywhere; }
.disagreements :is(th, td) { text-align: left; white-space: normal; vertical-align: top; }
.disagreements mark { background: color-mix(in srgb, var(--doubtful) 30%, transparent); color: inherit; font-weight: 600; }`;

const SCRIPT = `
const editor = acquireVsCodeApi();
document.getElementById('adjudicate').addEventListener('click', () => editor.postMessage('adjudicate'));`;

function Row({
  name,
  figures,
}: {
  name: string;
  figures: Omit<Agreement, 'alpha' | 'pairs'> & Partial<Agreement>;
}): JSX.Element {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td class="quiet">{whole(figures.tokens)}</td>
      <td>{percent(figures.observed)}</td>
      <Bar share={figures.observed} />
      <td>{decimal(figures.kappa, 3)}</td>
      {figures.alpha !== undefined && <td>{decimal(figures.alpha, 3)}</td>}
    </tr>
  );
}

function figureSections(report: ComparisonReport): Section[] {
  const headings = [t('Tokens'), t('Observed'), '', t("Cohen's kappa")];
  const overall = {
    title: t('Agreement'),
    about: t(
      'On the tokens that two or more annotators decided. Kappa and alpha are 1 for full agreement, and 0 for chance.',
    ),
    body: (
      <Table headings={[...headings, t("Krippendorff's alpha")]}>
        {measuresOf(report).map(([name, figures]) => (
          <Row name={name} figures={figures} />
        ))}
      </Table>
    ),
  };
  const byPairs = {
    title: t('Pairs of annotators'),
    about: t('On the full tag. The kappa above is the mean of these.'),
    body: (
      <Table headings={headings}>
        {report.tag.pairs.map((pair) => (
          <Row name={pair.annotators.join(' · ')} figures={pair} />
        ))}
      </Table>
    ),
  };
  return report.annotators.length > 2 ? [overall, byPairs] : [overall];
}

function disagreementSection({ annotators, disagreements }: ComparisonReport): Section {
  const count = plural(disagreements.length, '{0} disagreement', '{0} disagreements');
  return {
    title: count,
    about: disagreements.length > MOST_LISTED ? t('The first {0} are listed.', MOST_LISTED) : '',
    body: disagreements.length > 0 && (
      <Table class="disagreements" headings={['', ...annotators.map(({ name }) => name)]}>
        {disagreements.slice(0, MOST_LISTED).map(({ kind, before, text, after, versions }) => (
          <tr>
            <th scope="row">
              {before}
              <mark>{text}</mark>
              {after}
            </th>
            <td class="quiet">{kindName(kind)}</td>
            {versions.map((version) => (
              <td>{versionText(version, kind)}</td>
            ))}
          </tr>
        ))}
      </Table>
    ),
  };
}

function Headline({
  report,
  warnings,
}: {
  report: ComparisonReport;
  warnings: readonly string[];
}): JSX.Element {
  const { annotators, tag, segmentation, outcome, disagreements } = report;
  const figures = [
    [t('Same tag'), percent(tag.observed), plural(tag.tokens, '{0} token', '{0} tokens')],
    [t('Kappa'), decimal(tag.kappa, 3)],
    [t('Alpha'), decimal(tag.alpha, 3)],
    [t('Same tokens'), percent(segmentation.tokens), t('sentences {0}', percent(segmentation.sentences))],
    [t('Disagreements'), whole(disagreements.length)],
  ];
  return (
    <header>
      <button id="adjudicate">{t('Adjudicate…')}</button>
      <p class="quiet">{t('Agreement between annotations')}</p>
      <h1>{annotators.map(({ name }) => name).join(' · ')}</h1>
      <dl class="figures">
        {figures.map(([name, value, note]) => (
          <Figure name={name} value={value} note={note} />
        ))}
      </dl>
      <p class="quiet">
        {t(
          'The merged file is a copy of {0}. Tokens taken over: {1} agreed, {2} decided by just one annotator. Left to the arbiter: {3} disputed, {4} decided by nobody.',
          annotators[0].name,
          ...[outcome.agreed, outcome.unopposed, outcome.disputed, outcome.undecided].map(whole),
        )}
      </p>
      {warnings.map((warning) => (
        <p class="finding">{warning}</p>
      ))}
    </header>
  );
}

/** The page that the editor shows. Its button posts the message `adjudicate`. */
export function comparisonPage(report: ComparisonReport, warnings: readonly string[]): string {
  const body = (
    <main>
      <Headline report={report} warnings={warnings} />
      {[...figureSections(report), disagreementSection(report)].map((section) => (
        <SectionView {...section} />
      ))}
    </main>
  );
  return renderPage({ title: t('Agreement between annotations'), body, script: SCRIPT, extraStyle: STYLE });
}
