// What a document has used, for completion and for finding a tag.
import { interfaceLanguage } from '../../../../common/language';
import { addTo } from '../../base/collections';
import { fieldsIn, UPOS, XPOS } from '../../columns/fields';
import { tokensOf } from '../../corpus/block';
import type { Token } from '../../corpus/token';
import { asText } from '../../model/accept';
import { featureName } from '../../tagset/notation';
import type { TagPart } from '../../tagset/tagset';
import { describeField, UNIVERSAL_FIELDS } from '../../tagset/universal';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import { columnsWith } from './describe';

const SAMPLED_BLOCKS = 300;

function sampleOf({ corpus }: DocumentAnalysis): Token[] {
  return corpus.blocks.slice(0, SAMPLED_BLOCKS).flatMap(tokensOf);
}

/** The tags that the model gives the form, likeliest first, and then the document's, commonest first. */
export function knownTags(analysis: DocumentAnalysis, place: TokenPlace): string[] {
  const counts = new Map<string, number>();
  for (const { readings } of sampleOf(analysis)) for (const { tag } of readings) addTo(counts, tag, 1);
  const predicted = analysis.predictForm(place)?.readings.map(({ tag }) => tag.text) ?? [];
  return [...new Set([...predicted, ...[...counts].sort((a, b) => b[1] - a[1]).map(([tag]) => tag)])];
}

export interface Offer extends TagPart {
  /** Such as `Case=Nom`. */
  readonly field: string;
  /** Missing where no reading of the form has it. */
  readonly probability?: number;
}

/**
 * The classes and features for a word of this UPOS: those that the model gives the form, then those that the
 * document uses in that class and their other values, and then the rest of the tagset's and of UD's.
 */
export function fieldsOnOffer(analysis: DocumentAnalysis, place: TokenPlace, upos: string): Offer[] {
  const [shares, counts] = [new Map<string, number>(), new Map<string, number>()];
  for (const reading of analysis.predictForm(place)?.readings ?? []) {
    const columns = columnsWith(analysis, place, asText(reading));
    for (const [name, field] of columns ? fieldsIn(columns) : [])
      if (name === UPOS || (name !== XPOS && columns?.upos === upos))
        addTo(shares, field, reading.probability);
  }
  for (const token of sampleOf(analysis)) {
    const columns = token === place.token ? undefined : analysis.keeper?.columnsOf(token);
    for (const [name, field] of columns ? fieldsIn(columns) : [])
      if (name !== XPOS) addTo(counts, field, Number(name === UPOS || columns?.upos === upos));
  }
  const { tagset } = analysis;
  const learned = tagset?.notation === 'features' ? tagset.attributes.flatMap(({ values }) => values) : [];
  const inClass = new Set(
    [...shares.keys(), ...[...counts].filter(([, count]) => count > 0).map(([field]) => field)].map(
      featureName,
    ),
  );
  const rank = (field: string): number => shares.get(field) ?? (inClass.has(featureName(field)) ? -1 : -2);
  return [
    ...new Set([...shares.keys(), ...counts.keys(), ...learned.map(({ name }) => name), ...UNIVERSAL_FIELDS]),
  ]
    .filter((field) => featureName(field) !== field)
    .sort((a, b) => rank(b) - rank(a) || (counts.get(b) ?? 0) - (counts.get(a) ?? 0))
    .map((field) => ({
      ...describeField(field, interfaceLanguage()),
      field,
      probability: shares.get(field),
    }));
}
