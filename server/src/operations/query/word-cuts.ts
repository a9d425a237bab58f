import { conceivableSegmentations } from '../../morphology/polish/clitics';
import { tokenise } from '../../morphology/text/tokenise';

/** Anything in more pieces is no word, and is only looked for whole. */
const MOST_SEGMENTS = 12;

/** The ways in which a corpus may have cut a word into several tokens. No dictionary is asked: the corpus decides. */
export function cutsOf(word: string): string[][] {
  const atEveryMark = word.split(/([-:])/).filter(Boolean);
  if (atEveryMark.length > MOST_SEGMENTS) return [];
  const asText = tokenise(word, () => false).map(({ form }) => form);
  const cuts = [[word], asText, atEveryMark].flatMap((pieces) => [
    pieces,
    ...conceivableSegmentations(pieces[pieces.length - 1]).map((last) => [...pieces.slice(0, -1), ...last]),
  ]);
  return [...new Map(cuts.map((cut) => [cut.join(' '), cut])).values()].filter(({ length }) => length > 1);
}
