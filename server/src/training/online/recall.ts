import { sum } from '../../base/collections';
import type { RankedReading } from '../../model/prediction';
import type { Spelling } from '../../morphology/spelling';
import type { Lexemes } from './lexemes';
import { isName, type CorrectionMemory, type Precedent } from './memory';

/** Moves probability to the lexemes chosen for a form or its stem. The model still picks the inflection. */

/** The model's opinion weighs as much as this many corrections, and this many more each time that it saw the form. */
const MODEL_WEIGHT = 0.3;
const SIGHTING_WEIGHT = 2;
/** The share of a correction's weight that goes to its exact tag. */
const SAME_TAG = 0.15;
/** A correction on another form counts for this much. */
const STEM_WEIGHT = { name: 1, other: 0.2 };

const massOf = (readings: readonly RankedReading[]): number => sum(readings.map((one) => one.probability));

function scaled(readings: readonly RankedReading[], mass: number): RankedReading[] {
  const factor = mass / massOf(readings);
  return readings.map(({ lemma, tag, probability }) => ({ lemma, tag, probability: probability * factor }));
}

/** The model's readings that say how the lexeme would be inflected here, made into readings of it. */
function asLexeme(
  lexeme: Precedent,
  suggested: readonly RankedReading[],
  isUnknown: boolean,
  lexemes: Lexemes,
): RankedReading[] {
  const own = suggested.filter((reading) => lexemes.isSame(reading, lexeme));
  if (own.length > 0 && !isUnknown) return own;
  const lower = lexeme.lemma.toLowerCase();
  const declines = ({ tag }: Pick<Precedent, 'tag'>): boolean => lexemes.grammar.case(tag) > 0;
  return suggested
    .filter(
      (reading) =>
        (isUnknown || reading.lemma.toLowerCase() === lower) &&
        (reading.tag.classIndex === lexeme.tag.classIndex ||
          (isName(lexeme.lemma) && declines(reading) && declines(lexeme))),
    )
    .map(({ tag, probability }) => ({
      lemma: lexeme.lemma,
      tag: lexemes.inflect(lexeme.tag, tag),
      probability,
    }));
}

/** The result sums to 1, and may have a reading more than once. */
export function recall(
  spelling: Spelling,
  seen: number,
  suggested: readonly RankedReading[],
  memory: CorrectionMemory,
  lexemes: Lexemes,
): readonly RankedReading[] {
  const own = memory.ofForm(spelling);
  const recalled = own.flatMap((precedent) => {
    const { lemma, tag, count } = precedent;
    const inflected = asLexeme(precedent, suggested, seen < 0, lexemes);
    const share = inflected.length > 0 ? SAME_TAG : 1;
    return [{ lemma, tag, probability: share * count }, ...scaled(inflected, (1 - share) * count)];
  });
  for (const precedent of own.length > 0 ? [] : memory.ofStem(spelling)) {
    const inflected = asLexeme(precedent, suggested, seen < 0, lexemes);
    const weight = isName(precedent.lemma) ? STEM_WEIGHT.name : STEM_WEIGHT.other * massOf(inflected);
    recalled.push(...scaled(inflected, weight * precedent.count));
  }
  if (recalled.length === 0) return suggested;
  return scaled([...scaled(suggested, MODEL_WEIGHT + SIGHTING_WEIGHT * Math.max(seen, 0)), ...recalled], 1);
}
