import { t } from '@vscode/l10n';
import { whole } from '../../../../common/numbers';
import type { EvaluationReport } from '../../metrics/report';
import type { VoteEvent } from '../../voters/vote-event';
import { DASH, points } from '../numbers';
import { shade, ShareTable, Table, type Section } from '../parts';
import { schemeLabels } from './scheme-labels';

const MOST_MEMBERS_IN_HALF = 6;

export function schemes({ ensemble }: EvaluationReport): Section | undefined {
  if (!ensemble) return undefined;
  const tones = ['good', 'good', 'doubtful', 'doubtful', 'bad', 'bad'] as const;
  const rows = schemeLabels().map(
    ([scheme, label], at) => [label, ensemble.schemes[scheme], tones[at]] as const,
  );
  return {
    title: t('Voting schemes'),
    about: t('How the members divide. A good voter gains on the ties and the minorities.'),
    half: true,
    body: <ShareTable heading={t('Tokens')} rows={rows} />,
  };
}

export function complementarity({ ensemble }: EvaluationReport): Section | undefined {
  if (!ensemble) return undefined;
  const names = ensemble.members.map(({ name }) => name);
  const most = Math.max(...ensemble.complementarity.flat().map((share) => share ?? 0));
  return {
    title: t('Complementarity'),
    about: t(
      "The percentage of the column's errors that the row gets right. High values make good partners.",
    ),
    half: names.length <= MOST_MEMBERS_IN_HALF,
    body: (
      <Table class="heat complementarity" headings={names}>
        {ensemble.complementarity.map((shares, row) => (
          <tr>
            <th scope="row">{names[row]}</th>
            {shares.map((share, column) =>
              row === column || share === null ? (
                <td class="diagonal">{DASH}</td>
              ) : (
                <td class={share > 0 ? shade((share / most) ** 2) : undefined}>{points(share, 1)}</td>
              ),
            )}
          </tr>
        ))}
      </Table>
    ),
  };
}

function incidentLabels(): Record<VoteEvent, [name: string, meaning: string]> {
  return {
    tie: [t('Ties'), t('Several tags had the most votes.')],
    sparseFallback: [t('Too little data'), t('The case was new, so total-precision decided.')],
    smoothing: [t('Smoothed'), t('A pair of tags was new, so each tag was asked alone.')],
    cutoff: [t('Cut off'), t('A combination of tags was too rare to have a vote.')],
    majorityFallback: [t('Left to majority'), t('There was nothing to go on, so the majority decided.')],
    outsideProposed: [t('Outside tag had votes'), t('A tag that no member proposed got votes.')],
    outsideWon: [t('Outside tag won'), t('A tag that no member proposed won.')],
    unlistedWon: [t('Unlisted tag won'), t('The winner was not even among the candidates.')],
  };
}

export function incidents({ ensemble }: EvaluationReport): Section | undefined {
  const voters = ensemble?.voters.filter((voter) => Object.values(voter.incidents).some(Boolean)) ?? [];
  if (voters.length === 0) return undefined;
  const labels = incidentLabels();
  const kinds = (Object.keys(labels) as VoteEvent[]).filter((kind) =>
    voters.some((voter) => voter.incidents[kind]),
  );
  return {
    title: t('Ties and fallbacks'),
    about: t(
      'The tokens at which a vote took an unusual course. Many fallbacks mean too little tuning data.',
    ),
    body: (
      <>
        <Table headings={kinds.map((kind) => labels[kind][0])}>
          {voters.map(({ name, inUse, incidents }) => (
            <tr class={inUse ? 'marked' : undefined}>
              <th scope="row">
                {name} {inUse && <span class="badge">{t('in use')}</span>}
              </th>
              {kinds.map((kind) =>
                incidents[kind] ? <td>{whole(incidents[kind])}</td> : <td class="quiet">{DASH}</td>,
              )}
            </tr>
          ))}
        </Table>
        <ul class="legend quiet">
          {kinds.map((kind) => (
            <li>
              <b>{labels[kind][0]}.</b> {labels[kind][1]}
            </li>
          ))}
        </ul>
      </>
    ),
  };
}
