import { t } from '@vscode/l10n';
import { percent } from '../../../../common/numbers';
import { tokensOf } from '../../corpus/block';
import { choose, clearChoice, covers, unchanged, type LemmaAndTag } from '../../corpus/choice';
import { isOpen } from '../../corpus/choice-state';
import { rivalsOf } from '../../corpus/lattice-paths';
import { chosenOf, isDecided } from '../../corpus/token';
import { afterChoosing, isSuggested, listsCandidates } from '../../model/accept';
import type { DocumentAnalysis } from '../document-analysis';
import { readingTitle } from '../features/describe';
import { columnsBehind, opinionsOn } from '../opinions';
import { keyOf, optionsOf } from '../options';
import { placeOf, type TokenPlace } from '../places';
import { rewriting, rewritingWith, type Change, type Fix, type FixProvider } from './fix';

/** How many readings come before the other fixes, which a token with sixty readings would bury. */
const LEADING = 6;
const MOST_CHOICES = 300;

export function choiceId(reading: LemmaAndTag): string {
  return `choose\t${keyOf(reading)}`;
}

/** The tokens that have a choice and share no path with this one. */
function decidedRivals(place: TokenPlace): TokenPlace[] {
  return rivalsOf(tokensOf(place.block), place.index)
    .map((index) => placeOf(place, index))
    .filter(({ token }) => isDecided(token));
}

export function clearingRivals(analysis: DocumentAnalysis, place: TokenPlace): Change['edits'] {
  return decidedRivals(place).flatMap(
    (rival) => rewriting(analysis, rival, clearChoice(unchanged(rival.token.readings))).edits,
  );
}

/** Choosing a reading chooses its segmentation too. */
export function choosing(analysis: DocumentAnalysis, place: TokenPlace, picked: LemmaAndTag): Change {
  const wanted = analysis.tagset
    ? afterChoosing(
        place.token,
        picked,
        listsCandidates(analysis.format) ? analysis.predict(place) : undefined,
        analysis.tagset,
      )
    : choose(unchanged(place.token.readings), picked);
  const isNew = !chosenOf(place.token).some((own) => covers(own, picked));
  const columns = isNew ? columnsBehind(opinionsOn(analysis, place) ?? [], picked) : {};
  const edits = [
    ...rewritingWith(analysis, place, wanted, columns).edits,
    ...clearingRivals(analysis, place),
  ];
  return { edits: edits.sort((a, b) => a.start - b.start) };
}

function keepSegmentation(analysis: DocumentAnalysis, place: TokenPlace): Fix[] {
  if (!isDecided(place.token) || decidedRivals(place).length === 0) return [];
  return [
    {
      id: 'keep-segmentation',
      title: t('Keep this segmentation, and clear the competing choices'),
      answers: ['competing-choices'],
      change: () => ({ edits: clearingRivals(analysis, place) }),
    },
  ];
}

export const chooseReading: FixProvider = ({ analysis, place }) => {
  if (!place) return [];
  const options = optionsOf(analysis, place);
  const severalChosen = options.filter(({ chosen }) => chosen).length > 1;
  const extendsList =
    analysis.format.holdsReadingLists && !analysis.format.holdsOneChoice && isDecided(place.token);
  const wantsChoice =
    analysis.model !== undefined &&
    isSuggested(analysis.predict(place)) &&
    (isOpen(place) || analysis.isDoubt(place));

  const choices = options.slice(0, MOST_CHOICES).flatMap((option, rank): Fix | Fix[] => {
    if (option.chosen && !severalChosen) return [];
    const verb = option.chosen
      ? t('Choose only')
      : option.outvotesList || (extendsList && !option.listed)
        ? t('Add and choose')
        : t('Choose');
    const share = option.probability === undefined ? '' : ` (${percent(option.probability, 1)})`;
    return {
      id: choiceId(option),
      title: `${verb} ${readingTitle(analysis, place, option)}${share}`,
      answers: rank < LEADING ? ['undecided', 'suspicious-choice', 'unknown-word'] : [],
      priority: rank >= LEADING ? 'unlikely' : rank === 0 && wantsChoice ? 'preferred' : undefined,
      change: () => choosing(analysis, place, option),
    };
  });
  return [...keepSegmentation(analysis, place), ...choices];
};
