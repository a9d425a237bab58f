import { t } from '@vscode/l10n';
import type {
  Agreement,
  ComparisonReport,
  DisagreementKind,
  OtherColumns,
  Version,
} from '../../metrics/agreement-report';
import { capitalise } from '../../morphology/spelling';

/** Text that the comparison page and the command line share. */

export function measuresOf(report: ComparisonReport): [string, Agreement][] {
  return [
    [t('Full tag'), report.tag],
    [t('Class'), report.class],
    [t('Lemma'), report.lemma],
    ...Object.entries(report.columns ?? {}),
    ...Object.values(report.attributes).map((figures): [string, Agreement] => [
      capitalise(figures.gloss),
      figures,
    ]),
  ];
}

export function kindName(kind: DisagreementKind): string {
  return {
    text: t('other text'),
    segmentation: t('segmentation'),
    tag: t('tag'),
    lemma: t('lemma'),
    columns: t('other columns'),
    sentence: t('sentence break'),
  }[kind];
}

export function columnsText({ upos, xpos, feats, miscCase }: OtherColumns): string {
  return [upos, xpos, feats, miscCase && `Case=${miscCase}`].filter(Boolean).join(' ');
}

export function versionText({ tokens, startsSentence }: Version, kind: DisagreementKind): string {
  if (tokens.length === 0) return t('lacks this text');
  const choices = tokens.map(({ form, readings, columns }) => {
    const choice = readings.map(({ lemma, tag }) => `${lemma} ${tag}`).join(', ') || t('undecided');
    if (kind === 'columns' && columns) return `${choice} · ${columnsText(columns)}`;
    return kind === 'text' || kind === 'segmentation' ? `${form} (${choice})` : choice;
  });
  return choices.join(' + ') + (startsSentence ? ` · ${t('starts a sentence here')}` : '');
}
