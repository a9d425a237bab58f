import { choose, unchanged, type LemmaAndTag } from '../../corpus/choice';
import { isDecided } from '../../corpus/token';
import type { Analysis } from '../analysis';
import { afterChoosing } from '../decisions';
import { keyOf, optionsOf } from '../options';
import type { TokenPlace } from '../places';
import { percent, readingLabel } from '../wording';
import { rewriting, type Change, type FixProvider } from './fix';

/** The rest go below the other fixes, which a token with sixty readings would bury. */
const LEADING = 6;
const MOST_CHOICES = 300;

export function choiceId(reading: LemmaAndTag): string {
  return `choose\t${keyOf(reading)}`;
}

export function choosing(analysis: Analysis, place: TokenPlace, picked: LemmaAndTag): Change {
  const wanted = analysis.tagset
    ? afterChoosing(place.token, picked, analysis.judge(place), analysis.tagset)
    : choose(unchanged(place.token.readings), picked);
  return rewriting(analysis, place, wanted);
}

export const chooseReading: FixProvider = ({ analysis, place }) => {
  if (!place) return [];
  const options = optionsOf(analysis, place);
  const severalChosen = options.filter(({ chosen }) => chosen).length > 1;
  const extendsList = analysis.format.holdsReadingLists && isDecided(place.token);
  const wantsChoice = analysis.model !== undefined && (!isDecided(place.token) || analysis.isDoubt(place));

  return options.slice(0, MOST_CHOICES).flatMap((option, rank) => {
    if (option.chosen && !severalChosen) return [];
    const verb = option.chosen ? 'Choose only' : extendsList && !option.listed ? 'Add and choose' : 'Choose';
    const share = option.probability === undefined ? '' : ` (${percent(option.probability, 1)})`;
    return {
      id: choiceId(option),
      title: `${verb} ${readingLabel(option)}${share}`,
      answers: rank < LEADING ? ['undecided', 'suspicious-choice', 'unknown-word'] : [],
      standing: rank >= LEADING ? 'unlikely' : rank === 0 && wantsChoice ? 'preferred' : undefined,
      change: () => choosing(analysis, place, option),
    };
  });
};
