import { isNarrowed, type Reading, type Token } from '../corpus/token';
import { expandDots } from '../tagset/dotted';
import type { Tagset } from '../tagset/tagset';
import type { ParsedReading } from './dictionary';

type Listed = Pick<Token, 'readings'>;

/** The distinct valid, undotted readings that these stand for, without the unknown-word mark. */
export function validReadings(readings: readonly Reading[], tagset: Tagset): ParsedReading[] {
  const valid = new Map<string, ParsedReading>();
  for (const { lemma, tag: written } of readings) {
    if (written === tagset.definition.unknownTag) continue;
    for (const text of expandDots(written)) {
      const tag = tagset.tag(text);
      if (tag) valid.set(`${tag.id} ${lemma}`, { lemma, tag });
    }
  }
  return [...valid.values()];
}

export function chosenReadings(token: Listed, tagset: Tagset): ParsedReading[] {
  const chosen = token.readings.filter((reading) => reading.chosen);
  return chosen.length > 0 ? validReadings(chosen, tagset) : [];
}

/**
 * Whether the token's readings are an analyser's list of options. Chosen readings alone are not:
 * taking them for the candidates would give the answer away.
 */
export function hasOwnList(token: Listed, tagset: Tagset): boolean {
  return token.readings.some((reading) => !reading.chosen && validReadings([reading], tagset).length > 0);
}

/** Where some token of a sentence has a list, an analyser has been at work, and one reading is a list too. */
export function isAnalysed(tokens: readonly Listed[], tagset: Tagset): boolean {
  return tokens.some((token) => hasOwnList(token, tagset));
}

/** The valid readings that are not rejected, if the token is narrowed down to some. */
export function survivingReadings(token: Listed, tagset: Tagset): ParsedReading[] {
  return isNarrowed(token)
    ? validReadings(
        token.readings.filter(({ rejected }) => !rejected),
        tagset,
      )
    : [];
}
