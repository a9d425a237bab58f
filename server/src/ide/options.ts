import { interfaceLanguage } from '../../../common/language';
import { covers, withoutHomonymSuffix, type LemmaAndTag } from '../corpus/choice';
import { asText } from '../model/accept';
import type { Prediction } from '../model/prediction';
import { expandDots } from '../tagset/dotted';
import type { TagPart, Tagset } from '../tagset/tagset';
import type { AttributeOdds } from './annotator/views';
import type { DocumentAnalysis } from './document-analysis';
import { opinionsOn } from './opinions';
import type { TokenPlace } from './places';

/** An undotted reading that an annotator can choose. */
export interface Option extends LemmaAndTag {
  /** Missing when no model has ranked it. */
  readonly probability?: number;
  /** Whether the file lists it for this token. */
  readonly listed: boolean;
  readonly chosen: boolean;
  /** It won the taggers' vote, though it is not on the token's own list. */
  readonly outvotesList?: true;
}

export function keyOf({ lemma, tag }: LemmaAndTag): string {
  return `${lemma}\t${tag}`;
}

/** The model's candidates, likeliest first, then the token's other valid readings, then its annotators'. */
export function optionsOf(analysis: DocumentAnalysis, place: TokenPlace): Option[] {
  const { tagset } = analysis;
  const { readings } = place.token;
  const options = new Map<string, Option>();
  const { readings: candidates = [], unlisted } = analysis.predict(place) ?? {};
  const left = 1 - (unlisted?.probability ?? 0);
  for (const [rank, ranked] of candidates.entries()) {
    const reading = { ...asText(ranked), listed: false, chosen: false };
    options.set(keyOf(reading), { ...reading, probability: ranked.probability * left });
    // It comes second, because the first is what accepting the suggestion chooses.
    if (rank > 0 || !unlisted) continue;
    const offer = { ...reading, ...asText(unlisted), probability: unlisted.probability };
    options.set(keyOf(offer), { ...offer, outvotesList: true });
  }
  for (const { lemma, tag: dotted, chosen } of readings) {
    if (tagset?.errorIn(dotted) !== undefined) continue;
    if (dotted === tagset?.definition.unknownTag && !chosen && options.size > 0) continue;
    for (const tag of expandDots(dotted)) {
      const key = keyOf({ lemma, tag });
      const known = options.get(key);
      options.set(key, { ...known, lemma, tag, listed: true, chosen: chosen || known?.chosen === true });
    }
  }
  for (const reading of opinionsOn(analysis, place)?.flatMap((opinion) => opinion.readings) ?? []) {
    if (!options.has(keyOf(reading)) && tagset?.errorIn(reading.tag) === undefined)
      options.set(keyOf(reading), { ...reading, listed: false, chosen: false });
  }
  return [...options.values()];
}

/** What the dictionary, the training corpus and the guesser know of the form beyond the token's options. */
export function lackingReadings(analysis: DocumentAnalysis, place: TokenPlace): LemmaAndTag[] {
  const options = optionsOf(analysis, place).flatMap((option) => [
    option,
    { ...option, lemma: withoutHomonymSuffix(option.lemma) },
  ]);
  return (analysis.model?.readingsOf(place.token.form) ?? [])
    .map(({ lemma, tag }) => ({ lemma, tag: tag.text }))
    .filter((reading) => !options.some((option) => covers(option, reading)));
}

/** The class and each value of the likeliest tag. `values` has its probability, and then its rivals'. */
export function likeliestParts(
  { readings }: Prediction,
  partsOf: (reading: LemmaAndTag) => readonly TagPart[],
): (TagPart & Pick<AttributeOdds, 'values'>)[] {
  const shares = readings.flatMap((reading) =>
    partsOf(asText(reading)).map((part) => ({ ...part, probability: reading.probability })),
  );
  return partsOf(asText(readings[0])).map((part) => {
    const byValue = new Map<string, AttributeOdds['values'][number]>();
    for (const { attribute, value, valueGloss: gloss, probability } of shares) {
      if (attribute !== part.attribute) continue;
      byValue.set(value, { value, gloss, probability: probability + (byValue.get(value)?.probability ?? 0) });
    }
    return { ...part, values: [...byValue.values()] };
  });
}

/** The class and values of a tag, with their glosses. Empty for a tag that the tagset lacks. */
export function partsOfTag(
  text: string,
  tagset: Tagset | undefined,
  language = interfaceLanguage(),
): TagPart[] {
  const tag = tagset?.tag(text);
  return tagset && tag ? tagset.describe(tag, language) : [];
}

export function glossOfTag(text: string, tagset: Tagset | undefined): string {
  return partsOfTag(text, tagset)
    .map((part) => part.valueGloss)
    .join(' · ');
}
