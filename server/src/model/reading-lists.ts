import type { WantedReading } from '../corpus/block';
import { addReadings, covers, unchanged, withoutSuffix, type LemmaAndTag } from '../corpus/choice';
import type { Sentence, Token } from '../corpus/token';
import { firstWordIndex } from '../morphology/spelling';
import { expandDots } from '../tagset/dotted';
import { asText } from './accept';
import type { Model } from './model';

/** Its lexicon has only the readings that were chosen, and the analyser behind the lists has them all. */
const knowsLessThanLists = ({ info }: Model): boolean =>
  info.readingLists === true && info.dictionary === 'none';

/** The token's list as the model would make it now. Chosen and rejected readings, and those still right, stay as they are written. */
export function reanalysed(token: Token, initial: boolean, model: Model): WantedReading[] {
  const own = unchanged(token.readings);
  const isUnknownMark = ({ tag }: LemmaAndTag): boolean => tag === model.tagset.definition.unknownTag;
  // What the file says of an unknown word is worth more than guesses.
  if (!own.every(isUnknownMark) && (!model.knows(token.form) || knowsLessThanLists(model))) return own;
  const fresh = model.readingsOf(token.form, initial).map(asText);
  const isFresh = ({ lemma, tag }: LemmaAndTag): boolean =>
    expandDots(tag).every((member) => fresh.some((reading) => covers(reading, { lemma, tag: member })));
  const kept = own.filter((reading) => reading.chosen || reading.rejected || isFresh(withoutSuffix(reading)));
  return addReadings(
    kept,
    fresh.filter((reading) => !kept.some((known) => covers(withoutSuffix(known), reading))),
  );
}

export function withReadings(sentence: Sentence, model: Model): Sentence {
  const first = firstWordIndex(sentence.tokens);
  return {
    ...sentence,
    tokens: sentence.tokens.map((token, index) => ({
      ...token,
      readings: reanalysed(token, index === first, model),
    })),
  };
}
