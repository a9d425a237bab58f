import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { percent, whole } from '../../../../common/numbers';
import { plural } from '../../base/language';
import type { EvaluationReport, Share } from '../../metrics/report';
import { points } from '../numbers';
import { Figure } from '../parts';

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

function ShareFigure({ share, ...rest }: { name: string; share?: Share; note?: string }): JSX.Element | null {
  return share === null || share === undefined ? null : <Figure {...rest} value={percent(share)} />;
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
        <ShareFigure name={t('Tags right')} share={accuracy.tag} note={spread('tag')} />
        <ShareFigure name={t('Classes right')} share={accuracy.class} note={spread('class')} />
        <ShareFigure name={t('Lemmas right')} share={accuracy.lemma} note={spread('lemma')} />
        <ShareFigure
          name={t('Segmented right')}
          share={segmentation}
          note={t('tags at most {0}', percent(upperBound))}
        />
        <ShareFigure name={t('Words found')} share={report.segmented?.words.f1} note="F1" />
        <ShareFigure name={t('Sentences found')} share={report.segmented?.sentences.f1} note="F1" />
        <ShareFigure
          name={t('Error reduction')}
          share={ensemble?.voters.find(({ inUse }) => inUse)?.errorReduction}
          note={ensemble && t('against {0} alone', ensemble.bestMember)}
        />
        <ShareFigure
          name={t('Right tag on offer')}
          share={report.candidateRecall}
          note={t('among the candidates')}
        />
      </dl>
    </header>
  );
}
