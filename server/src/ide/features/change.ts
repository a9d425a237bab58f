// Edits that are given as features, and not as a tag. A field is such as `Case=Acc` or `UPOS=AUX`; `Case=` is none.
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { asLabel } from '../../base/wording';
import { columnsFrom, columnsOfTag, fieldsIn, REMARKS, UPOS, valueOf, XPOS } from '../../columns/fields';
import type { ColumnKeeper } from '../../columns/keeper';
import { governedCase } from '../../columns/mapper';
import { tokensOf } from '../../corpus/block';
import { choose, covers, setChosen, unchanged, type LemmaAndTag } from '../../corpus/choice';
import { movedBy } from '../../corpus/edits';
import { chosenOf, universalTag, type Columns } from '../../corpus/token';
import { featureName } from '../../tagset/notation';
import { isUniversalClass, isWellFormedFeature } from '../../tagset/universal';
import { tagsInClass, withValue } from '../../tagset/variants';
import type { DocumentAnalysis } from '../document-analysis';
import { choosing } from '../fixes/choose-reading';
import { rewriting, type Change } from '../fixes/fix';
import type { TokenPlace } from '../places';
import { columnsWith, featureKeeper } from './describe';
import { TagFinder } from './tag-finder';
import { knownTags } from './vocabulary';

function problemWithField(field: string): string | undefined {
  const name = featureName(field);
  if (name === UPOS)
    return isUniversalClass(valueOf(field)) ? undefined : t('"{0}" is not a class', asLabel(valueOf(field)));
  return name !== XPOS && isWellFormedFeature(field.replace(/=$/, '=X'))
    ? undefined
    : t('"{0}" is not a feature such as Case=Nom', asLabel(field));
}

/** Why a text is not UPOS with features, such as `NOUN|Case=Nom`. */
export function problemWithFeatures(tag: string): string | undefined {
  const [upos, ...features] = tag.replace(/\|$/, '').split('|');
  const names = features.map(featureName);
  const repeated = names.find((name, index) => name === UPOS || names.indexOf(name) < index);
  if (repeated) return t('{0} is given twice', asLabel(repeated));
  return [`${UPOS}=${upos}`, ...features.map((field) => field.replace(/=$/, ''))]
    .map(problemWithField)
    .find(Boolean);
}

/** A preposition's case goes into its tag and MISC, and not into FEATS. */
function withFields(columns: Columns, changes: Iterable<string>): Columns {
  const fields = fieldsIn(columns);
  for (const field of changes) {
    const name = featureName(field);
    if (field.endsWith('=')) fields.delete(name);
    else if (name !== 'Case' || fields.has(name) || !governedCase(columns.xpos)) fields.set(name, field);
  }
  return { ...columns, ...columnsFrom(fields) };
}

function writing(
  { format, keeper }: DocumentAnalysis,
  place: TokenPlace,
  lemma: string,
  columns: Columns,
): Change {
  const { block, token, base } = place;
  const tag = keeper?.isUniversal ? universalTag(columns) : columns.xpos;
  const wanted = choose(unchanged(token.readings), { lemma, tag });
  return { edits: movedBy(format.editReadings(block, token, wanted, columns), base) };
}

/** The columns once a word that has `reading` and `columns` is given another tag. */
function retagged(
  analysis: DocumentAnalysis,
  keeper: ColumnKeeper,
  { block, index, token }: TokenPlace,
  [reading, columns]: readonly [LemmaAndTag, Columns],
  tag: string,
): Columns {
  const tokens = [
    ...tokensOf(block).slice(0, index),
    { ...token, readings: [{ ...reading, chosen: true }], columns },
    ...tokensOf(block).slice(index + 1),
  ];
  return keeper.after(tokens, index, { ...reading, tag }, { readings: analysis.suggestedIn(block) });
}

/** `name=value` is an attribute of the tagset with one of its values, or `class` with a class. */
function positionalAfter(analysis: DocumentAnalysis, place: TokenPlace, text: string, field: string): string {
  const { tagset } = analysis;
  const tag = tagset?.tag(text);
  if (!tagset || !tag)
    throw new InputError(t('The tagset lacks {0}, so its values are unknown.', asLabel(text)));
  const [name, value] = [featureName(field), valueOf(field)];
  if (name === 'class' && tagset.classIndex(value) >= 0) {
    const tags = tagsInClass(tagset, tagset.classIndex(value), tag).map((one) => one.text);
    const likeliest = knownTags(analysis, place).find((known) => tags.includes(known)) ?? tags.at(0);
    if (likeliest) return likeliest;
  }
  const attribute = tagset.attributeIndex(name);
  const number = 1 + (tagset.attributes[attribute]?.values.findIndex((known) => known.name === value) ?? -1);
  const changed = attribute >= 0 && (number > 0 || value === '') && withValue(tagset, tag, attribute, number);
  if (!changed) throw new InputError(t('No tag like {0} has {1}.', asLabel(text), asLabel(field)));
  return changed.text;
}

function changingPositional(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  old: LemmaAndTag,
  field: string,
): Change {
  const reading = { lemma: old.lemma, tag: positionalAfter(analysis, place, old.tag, field) };
  const summary = t('The tag is now {0}.', asLabel(reading.tag));
  if (!chosenOf(place.token).some((chosen) => covers(chosen, old)))
    return { ...choosing(analysis, place, reading), summary };
  // The token's other choices stay.
  const wanted = setChosen(setChosen(unchanged(place.token.readings), old, false), reading, true);
  return { ...rewriting(analysis, place, wanted), summary };
}

/** What is learned from a few words can be wrong either way, so the annotator is always told what became of XPOS. */
function noteOnXpos(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  old: string,
  xpos: string,
): string | undefined {
  if (xpos === old) return xpos === '' ? undefined : t('XPOS stays {0}.', asLabel(xpos));
  const isInferred = !analysis.keeper?.isUniversal && (analysis.tagset?.isInferred ?? true);
  return isInferred && !knownTags(analysis, place).includes(xpos)
    ? t('XPOS is now {0}. Check it: the tag may be new to this file.', asLabel(xpos))
    : t('XPOS is now {0}.', asLabel(xpos || '_'));
}

/** Chooses the reading with one field changed. XPOS changes too where it tells that field. */
export function changingField(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  old: LemmaAndTag,
  field: string,
): Change {
  const [keeper, before] = [featureKeeper(analysis), columnsWith(analysis, place, old)];
  if (!keeper || !before) return changingPositional(analysis, place, old, field);
  const problem = problemWithField(field);
  if (problem) throw new InputError(t('The tag is not valid: {0}.', problem));

  const following = (tag: string): Columns =>
    tag === old.tag || REMARKS.has(featureName(field))
      ? before
      : retagged(analysis, keeper, place, [old, before], tag);
  const changed = withFields(before, [field]);
  const after = keeper.isUniversal
    ? { ...changed, xpos: following(universalTag(changed)).xpos }
    : withFields(following(new TagFinder(analysis, keeper, place, old.lemma).afterChange(old.tag, field)), [
        field,
      ]);
  const summary = noteOnXpos(analysis, place, before.xpos, after.xpos);
  return { ...writing(analysis, place, old.lemma, after), summary };
}

/** Whether a typed tag is meant as UPOS and features. Where the tags are XPOS, either can be typed. */
export function isGivenAsFeatures(analysis: DocumentAnalysis, tag: string): boolean {
  const keeper = featureKeeper(analysis);
  if (!keeper) return false;
  return keeper.isUniversal || (isUniversalClass(tag.split('|')[0]) && !analysis.tagset?.tag(tag));
}

/** Chooses a reading whose tag is given as UPOS and features. */
export function choosingFeatures(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  { lemma, tag }: LemmaAndTag,
): Change {
  const problem = problemWithFeatures(tag);
  if (problem) throw new InputError(t('The tag is not valid: {0}.', problem));
  const keeper = analysis.keeper!;
  const given = fieldsIn(columnsOfTag(tag, true));
  const own = keeper.isUniversal
    ? universalTag(columnsFrom(given))
    : new TagFinder(analysis, keeper, place, lemma).forFields(given);
  const readings = analysis.suggestedIn(place.block);
  const columns = keeper.after(tokensOf(place.block), place.index, { lemma, tag: own }, { readings });
  return writing(analysis, place, lemma, withFields(columns, given.values()));
}
