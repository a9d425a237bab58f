import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { percent, whole } from '../../../../common/numbers';
import { plural } from '../../base/language';
import type { EvaluationReport, Share } from '../../metrics/report';
import { points } from '../numbers';

const MOST_NAMES = 4;

function basisOf({ subject, folds }: EvaluationReport): string {
  switch (subject.kind) {
    case 'model':
      return t('A model, tested on gold files');
    case 'predicted':
      return t('A tagged file, compared with gold files');
    case 'held-out':
      return t('A new model, tested on the sentences that training held out');
    case 'folds':
      return plural(folds?.count ?? 0, 'Cross-validation in {0} fold', 'Cross-validation in {0} folds');
  }
}

function goldOf({ subject: { gold } }: EvaluationReport): string {
  const names = [...new Set(gold)].slice(0, MOST_NAMES);
  const rest = gold.length - names.length;
  return rest > 0 ? t('{0} and {1} more', names.join(', '), whole(rest)) : names.join(', ');
}

function Figure({ name, share, note }: { name: string; share?: Share; note?: string }): JSX.Element | null {
  if (share === null || share === undefined) return null;
  return (
    <div>
      <dt>{name}</dt>
      <dd class="value">{percent(share)}</dd>
      {note && <dd class="quiet">{note}</dd>}
    </div>
  );
}

export function Headline({ report }: { report: EvaluationReport }): JSX.Element {
  const { subject, tokens, accuracy, folds, ensemble, segmentation, upperBound } = report;
  const spread = (of: 'tag' | 'class' | 'lemma'): string | undefined =>
    folds && t('± {0} over folds', points(folds.deviation[of]));
  return (
    <header>
      <button id="save" hidden>
        {t('Save as HTML')}
      </button>
      <p class="quiet">{basisOf(report)}</p>
      <h1>{subject.name}</h1>
      <p class="quiet">
        {plural(tokens, '{0} token', '{0} tokens')} · {goldOf(report)}
      </p>
      <dl class="figures">
        <Figure name={t('Tags right')} share={accuracy.tag} note={spread('tag')} />
        <Figure name={t('Classes right')} share={accuracy.class} note={spread('class')} />
        <Figure name={t('Lemmas right')} share={accuracy.lemma} note={spread('lemma')} />
        <Figure
          name={t('Segmented right')}
          share={segmentation}
          note={t('tags at most {0}', percent(upperBound))}
        />
        <Figure
          name={t('Error reduction')}
          share={ensemble?.voters.find(({ inUse }) => inUse)?.errorReduction}
          note={ensemble && t('against {0} alone', ensemble.bestMember)}
        />
        <Figure
          name={t('Right tag on offer')}
          share={report.candidateRecall}
          note={t('among the candidates')}
        />
      </dl>
    </header>
  );
}
