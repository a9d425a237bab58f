import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { percent } from '../../../../common/numbers';
import type { EnsembleScore, EvaluationReport, MemberScore, Share } from '../../metrics/report';
import { DASH, pValue } from '../numbers';
import { Accuracy, Table, type Section } from '../parts';
import { categoriesIn, isSignificant } from './accuracy';
import { across, scaleOver, type Scale } from './scale';

/** What the rows of the dot plot share. */
interface Plot {
  readonly scale: Scale;
  /** The best member's accuracy, which a voter has to beat. */
  readonly baseline: number;
}

const accuracyOf = ({ categories }: MemberScore): number => categories.all?.accuracy ?? 0;

function ranked<Score extends MemberScore>(scores: readonly Score[]): Score[] {
  return scores.toSorted((a, b) => accuracyOf(b) - accuracyOf(a));
}

function Axis({ scale }: Plot): JSX.Element {
  return (
    <svg class="axis" aria-hidden="true">
      {scale.ticks.map(({ value, label }) => (
        <text x={across(scale.place(value))} y="13" text-anchor="middle">
          {label}
        </text>
      ))}
    </svg>
  );
}

function Dot({ plot, share, tone }: { plot: Plot; share?: number; tone?: string }): JSX.Element {
  const { scale, baseline } = plot;
  const x = (value: number): string => across(scale.place(value));
  return (
    <td class="dots">
      <svg aria-hidden="true">
        {scale.ticks.map(({ value }) => (
          <line class="grid" x1={x(value)} x2={x(value)} y2="100%" />
        ))}
        <line class="guide" x1={x(baseline)} x2={x(baseline)} y2="100%" />
        {share !== undefined && (
          <g class={tone}>
            <line class="stem" x1={x(baseline)} x2={x(share)} y1="50%" y2="50%" />
            <circle cx={x(share)} cy="50%" r="5" />
          </g>
        )}
      </svg>
    </td>
  );
}

interface RowProps {
  readonly score: MemberScore;
  readonly plot: Plot;
  readonly tone: string;
  readonly badge?: string;
  readonly errorReduction?: Share;
}

function Row({ score, plot, tone, badge, errorReduction }: RowProps): JSX.Element {
  const { name, categories, significance } = score;
  return (
    <tr class={badge && 'marked'}>
      <th scope="row">
        {name} {badge && <span class="badge">{badge}</span>}
      </th>
      <Dot plot={plot} share={accuracyOf(score)} tone={tone} />
      <Accuracy measure={categories.all} />
      <td>{errorReduction !== undefined && percent(errorReduction, 1).replace('-', '−')}</td>
      <td class={significance && isSignificant(significance) ? undefined : 'quiet'}>
        {significance ? pValue(significance.pValue) : DASH}
      </td>
    </tr>
  );
}

function Group({ name, plot }: { name: string; plot: Plot }): JSX.Element {
  return (
    <tr class="group">
      <th scope="row">{name}</th>
      <Dot plot={plot} />
      <td colSpan={3} />
    </tr>
  );
}

function Chart({ members, voters, bestMember, theoreticalLimit }: EnsembleScore): JSX.Element {
  const baseline = accuracyOf(members.find(({ name }) => name === bestMember) ?? members[0]);
  const scale = scaleOver([...[...members, ...voters].map(accuracyOf), theoreticalLimit ?? baseline]);
  const plot = { scale, baseline };
  return (
    <Table
      class="comparison"
      headings={[<Axis {...plot} />, t('Accuracy'), t('Error reduction'), t('p value')]}
    >
      <Group name={t('Members')} plot={plot} />
      {ranked(members).map((score) => (
        <Row
          score={score}
          plot={plot}
          tone="neutral"
          badge={score.name === bestMember ? t('best') : undefined}
        />
      ))}
      <Group name={t('Voters')} plot={plot} />
      {ranked(voters).map((score) => (
        <Row
          score={score}
          plot={plot}
          tone={accuracyOf(score) < baseline ? 'bad' : 'plain'}
          badge={score.inUse ? t('in use') : undefined}
          errorReduction={score.errorReduction}
        />
      ))}
      {theoreticalLimit !== null && (
        <tr class="limit">
          <th scope="row">{t('Theoretical limit')}</th>
          <Dot plot={plot} share={theoreticalLimit} tone="hollow" />
          <Accuracy measure={{ count: 0, accuracy: theoreticalLimit }} />
          <td>{percent(baseline < 1 ? (theoreticalLimit - baseline) / (1 - baseline) : null, 1)}</td>
          <td />
        </tr>
      )}
    </Table>
  );
}

function ByCategory({ members, voters }: EnsembleScore): JSX.Element {
  const scores = [...ranked(members), ...voters.filter(({ inUse }) => inUse)];
  return (
    <details>
      <summary>{t('The members on each kind of token')}</summary>
      <Table headings={scores.map(({ name }) => name)}>
        {categoriesIn(scores[0].categories).map(([category, name]) => (
          <tr>
            <th scope="row">{name}</th>
            {scores.map(({ categories }) => (
              <td>{percent(categories[category]?.accuracy)}</td>
            ))}
          </tr>
        ))}
      </Table>
    </details>
  );
}

export function comparison({ ensemble }: EvaluationReport): Section | undefined {
  if (!ensemble) return undefined;
  return {
    title: t('Members and voters'),
    about: t(
      'Each tagger alone, and each way of letting them vote. Voting pays where a dot lies right of the dashed line, the best member.',
    ),
    body: (
      <>
        <Chart {...ensemble} />
        <p class="quiet">
          {t(
            "Error reduction is the share of the best member's errors that is saved. With a p value under 0.05, the difference from that member is unlikely to be chance. The limit is how often at least one member is right.",
          )}
        </p>
        <ByCategory {...ensemble} />
      </>
    ),
  };
}
