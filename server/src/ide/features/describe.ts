// How a reading is put to the annotator: as UPOS and features in a file that has them, else by its own tagset.
import { interfaceLanguage, type Language } from '../../../../common/language';
import { asLabel, readingLabel } from '../../base/wording';
import { fieldsIn, UPOS, XPOS, type Fields } from '../../columns/fields';
import type { ColumnKeeper } from '../../columns/keeper';
import { governedCase } from '../../columns/mapper';
import { tokensOf } from '../../corpus/block';
import { covers, type LemmaAndTag } from '../../corpus/choice';
import { chosenOf, type Columns } from '../../corpus/token';
import { compareFeatures } from '../../tagset/notation';
import type { TagPart } from '../../tagset/tagset';
import { describeField } from '../../tagset/universal';
import type { DocumentAnalysis } from '../document-analysis';
import { partsOfTag } from '../options';
import type { TokenPlace } from '../places';

/** The document's keeper, if its words have UPOS or FEATS. */
export function featureKeeper({ keeper }: DocumentAnalysis): ColumnKeeper | undefined {
  return keeper && (keeper.isUniversal || keeper.use.upos || keeper.use.feats) ? keeper : undefined;
}

/** What the token has if this is its reading, else what choosing it would write. Undefined with no UPOS to show. */
export function columnsWith(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  reading: LemmaAndTag,
): Columns | undefined {
  const keeper = featureKeeper(analysis);
  if (!keeper) return undefined;
  const { block, index, token } = place;
  const isOwn =
    chosenOf(token).some((chosen) => covers(chosen, reading)) && keeper.columnsOf(token).upos !== '';
  const columns = isOwn
    ? keeper.columnsOf(token)
    : keeper.after(tokensOf(block), index, reading, { readings: analysis.suggestedIn(block) });
  return columns.upos === '' ? undefined : columns;
}

/** A Polish preposition's case is no feature in the file, but it is all that tells its readings apart. */
export function withGovernedCase(fields: Fields, xpos: string): Fields {
  const governed = governedCase(xpos);
  return governed ? new Map([['Case', `Case=${governed}`], ...fields]) : fields;
}

/** UPOS, and then the features. */
function shownFields(columns: Columns): string[] {
  const fields = withGovernedCase(fieldsIn(columns), columns.xpos);
  const features = [...fields].filter(([name]) => name !== UPOS && name !== XPOS).map(([, field]) => field);
  return [`${UPOS}=${columns.upos}`, ...features.sort(compareFeatures)];
}

export interface Description {
  /** The class first. Empty for a tag that nothing is known of. */
  readonly parts: readonly TagPart[];
  /** Present just where the parts are UPOS and features. It is empty in a file that has none. */
  readonly xpos?: string;
}

export function describeReading(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  reading: LemmaAndTag,
  language: Language = interfaceLanguage(),
): Description {
  const columns = columnsWith(analysis, place, reading);
  if (!columns) return { parts: partsOfTag(reading.tag, analysis.tagset, language) };
  return { parts: shownFields(columns).map((field) => describeField(field, language)), xpos: columns.xpos };
}

/** Such as `NOUN Dat Fem Sing`. Undefined where the tag itself is the short form. */
export function briefly({ parts, xpos }: Description): string | undefined {
  return xpos === undefined ? undefined : parts.map(({ brief, value }) => brief ?? value).join(' ');
}

export function wordFor({ attribute, value, valueGloss }: TagPart): string {
  return attribute === UPOS ? value : valueGloss;
}

/** For a title: `kura subst:sg:dat:f · NOUN Dat Fem Sing`. */
export function readingTitle(analysis: DocumentAnalysis, place: TokenPlace, reading: LemmaAndTag): string {
  const description = describeReading(analysis, place, reading);
  const features = briefly(description);
  if (features === undefined) return readingLabel(reading);
  return `${readingLabel({ lemma: reading.lemma, tag: description.xpos ?? '' })} · ${asLabel(features)}`;
}
