import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { Opinion, TokenDetail } from '../../../../server/src/lsp/messages';
import type { ReadingView } from '../state';
import { isSame } from '../store';
import { CommandButton } from './controls';

/** Who chose a reading, in a token that annotators disagreed on. The model's choice is the first. */
export function chosenBy(reading: ReadingView, { opinions = [], readings }: TokenDetail): string[] {
  const annotators = opinions
    .filter((opinion) => opinion.readings.some((own) => isSame(own, reading)))
    .map(({ annotator }) => annotator);
  const isSuggested = opinions.length > 0 && reading === readings[0] && reading.probability !== undefined;
  return isSuggested ? [...annotators, t('model')] : annotators;
}

/** The readings to measure the columns by. Each lemma stands for the room that the names take too. */
export function withRoomForNames(detail: TokenDetail): readonly ReadingView[] {
  if (!detail.opinions?.length) return detail.readings;
  const room = detail.readings
    .map((reading) =>
      chosenBy(reading, detail)
        .map((name) => `(${name})  `)
        .join(''),
    )
    .reduce((longest, names) => (names.length > longest.length ? names : longest), '');
  return detail.readings.map((reading) => ({ ...reading, lemma: reading.lemma + room }));
}

export function ChosenBy({ names }: { names: readonly string[] }): VNode {
  return (
    <span class="choosers" title={names.join(', ')}>
      {names.map((name, index) => (
        <span key={index} class="chip">
          {name}
        </span>
      ))}
    </span>
  );
}

function summaryOf({ readings, columns = {}, forms, startsSentence }: Opinion): string {
  if (forms?.length === 0) return t('lacks this text');
  const choice = readings.map(({ lemma, tag }) => `${lemma} ${tag}`).join(', ');
  return [
    forms && t('has "{0}"', forms.join(' + ')),
    choice || (!forms && t('undecided')),
    Object.values(columns).join(' ').trim(),
    startsSentence !== undefined && (startsSentence ? t('starts a sentence here') : t('no sentence break')),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** In a merged file: what each annotator made of the token, or that it is undecided for another reason. */
export function Opinions({ detail }: { detail: TokenDetail }): VNode | null {
  const { opinions, readings, form, segmentations } = detail;
  if (!opinions) return null;
  if (opinions.length === 0) {
    const isDecided = readings.some(({ chosen }) => chosen);
    return isDecided ? null : (
      <p class="opinions muted">{t('The annotators did not disagree on this token.')}</p>
    );
  }
  // In a lattice the other segmentation may be there to choose.
  const rivals = segmentations.length > 1 ? [] : opinions.flatMap(({ forms }) => (forms ? [forms] : []));
  return (
    <div class="opinions disputed" role="group" aria-label={t('Disagreement')}>
      <strong>{t('Disagreement')}</strong>
      {opinions.map((opinion, index) => (
        <span key={index} class="opinion">
          <span class="chip">{opinion.annotator}</span> {summaryOf(opinion)}
        </span>
      ))}
      {rivals.some((forms) => forms.length > 1 && form.startsWith(forms[0])) && (
        <CommandButton command="split" />
      )}
      {rivals.some(([first]) => first?.startsWith(form) && first !== form) && (
        <CommandButton command="merge" />
      )}
    </div>
  );
}
