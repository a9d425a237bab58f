import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { WantedReading } from '../../corpus/block';
import { clearChoice, covers, setChosen, unchanged, type LemmaAndTag } from '../../corpus/choice';
import type { Companions } from '../../corpus/format';
import { mergeSentences, mergeTokens, noteOnSplit, splitSentence, splitToken } from '../../corpus/resegment';
import { isDecided } from '../../corpus/token';
import type { DocumentAnalysis } from '../document-analysis';
import { changingField, choosingFeatures, isGivenAsFeatures } from '../features/change';
import { whyNotOffered, type Change } from '../fixes';
import { acceptDocument, acceptSentence } from '../fixes/accept';
import { choosing, clearingRivals } from '../fixes/choose-reading';
import { rewriting } from '../fixes/fix';
import { followAudit } from '../fixes/follow-audit';
import { freshReadings } from '../fixes/resegment';
import type { TokenPlace } from '../places';
import { addressOf } from './anchors';
import { problemsWithFixes } from './problems';
import type { Edit } from './steps';

function filledIn({ lemma, tag }: LemmaAndTag): LemmaAndTag {
  const reading = { lemma: lemma.trim(), tag: tag.trim() };
  if (reading.lemma === '' || reading.tag === '')
    throw new InputError(t('A reading needs a lemma and a tag.'));
  return reading;
}

function checked({ tagset }: DocumentAnalysis, typed: LemmaAndTag): LemmaAndTag {
  const reading = filledIn(typed);
  const problem = tagset?.errorIn(reading.tag);
  if (problem !== undefined) throw new InputError(t('The tag is not valid: {0}.', problem));
  return reading;
}

/** The listed reading is altered where it stands, so that whatever else the file says of it stays. */
function withLemma(readings: readonly WantedReading[], old: LemmaAndTag, lemma: string): WantedReading[] {
  const renamed = { lemma, tag: old.tag };
  const wasChosen = readings.some((reading) => reading.chosen && covers(reading, old));
  const others = wasChosen ? readings : clearChoice(readings);
  if (readings.some((reading) => covers(reading, renamed)))
    return setChosen(wasChosen ? setChosen(others, old, false) : others, renamed, true);
  return setChosen(others, old, true).map((reading) =>
    reading.chosen && covers(reading, old) ? { ...reading, lemma } : reading,
  );
}

function editingLemma(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  old: LemmaAndTag,
  lemma: string,
): Change {
  const { readings } = place.token;
  const renamed = checked(analysis, { lemma, tag: old.tag });
  const isListed = readings.some((reading) => covers(reading, old));
  if (!isListed) return choosing(analysis, place, renamed);
  const own = rewriting(analysis, place, withLemma(unchanged(readings), old, renamed.lemma));
  return { edits: [...own.edits, ...clearingRivals(analysis, place)] };
}

/** What an edit does to the text. Throws an InputError that says why it cannot be made. */
export async function changeFor(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  edit: Edit,
  signal: AbortSignal,
  companions?: Companions,
): Promise<Change> {
  if (analysis.isReadOnly) throw new InputError(whyNotOffered(analysis, place.base, edit.kind));
  const { corpus } = analysis;
  const { readings } = place.token;
  const target = { corpus, block: addressOf(corpus, place).sentence, token: place.index, companions };
  const context = { analysis, place, offset: place.base + place.token.start };
  switch (edit.kind) {
    case 'choose':
      return choosing(analysis, place, edit.reading);
    case 'add-reading':
      return isGivenAsFeatures(analysis, edit.reading.tag.trim())
        ? choosingFeatures(analysis, place, filledIn(edit.reading))
        : choosing(analysis, place, checked(analysis, edit.reading));
    case 'change-feature':
      return changingField(analysis, place, edit.reading, edit.field);
    case 'mark':
      return edit.chosen && !isDecided(place.token)
        ? choosing(analysis, place, edit.reading)
        : rewriting(analysis, place, setChosen(unchanged(readings), edit.reading, edit.chosen));
    case 'edit-lemma':
      return editingLemma(analysis, place, edit.reading, edit.lemma);
    case 'clear-choice':
      return rewriting(analysis, place, clearChoice(unchanged(readings)));
    case 'accept-sentence':
    case 'accept-confident': {
      if (!analysis.model) throw new InputError(t('There is no model, and so no suggestion to accept.'));
      // Listing all fixes would have the whole file parsed.
      const offered = (edit.kind === 'accept-sentence' ? acceptSentence : acceptDocument)(context);
      return offered.find(({ id }) => id === edit.kind)?.change(signal) ?? { edits: [] };
    }
    case 'fix': {
      const offered = problemsWithFixes(analysis, place).flatMap(({ fixes }) => fixes);
      const fix = offered.concat(followAudit(context)).find(({ id }) => id === edit.id);
      if (!fix) throw new InputError(t('The token was changed elsewhere, so nothing was done.'));
      return fix.change(signal);
    }
    case 'split':
      return { edits: splitToken(target, edit.at, freshReadings(analysis)) };
    case 'merge':
      return { edits: mergeTokens(target, freshReadings(analysis)) };
    case 'split-sentence':
      return { edits: splitSentence(target), summary: noteOnSplit(target) };
    case 'merge-sentences':
      return { edits: mergeSentences(target) };
  }
}
