import { hashText } from '../../base/hash';
import type { Candidate } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';

/** What a template can name in angle brackets: the index of an attribute, or one of these. */
export type Feature = number;
export const CLASS = -1;
export const LEMMA = -2;

const NO_VALUE = '-';

export function valuesOf(candidate: Candidate, feature: Feature): number[] {
  return feature === LEMMA
    ? candidate.lemmas.map(({ lemma }) => hashText(lemma))
    : [valueOf(candidate, feature)];
}

/** The candidate's class, or its value of an attribute. */
export function valueOf({ tag }: Candidate, feature: Feature): number {
  return feature === CLASS ? tag.classIndex : tag.values[feature];
}

/** The paper's names work in any tagset whose hints give them. A feature's first name is its usual one. */
export function featureNames(tagset: Tagset): Map<string, Feature> {
  const names = new Map<string, Feature>([
    ['POS', CLASS],
    ['class', CLASS],
    ['lemma', LEMMA],
  ]);
  for (const hint of ['number', 'case', 'gender', 'person'] as const) {
    const attribute = tagset.attributeIndex(tagset.definition.hints[hint]);
    if (attribute >= 0) names.set(hint, attribute);
  }
  for (const [attribute, { name }] of tagset.attributes.entries()) names.set(name, attribute);
  return names;
}

/** The number of a named value, or undefined when the feature has no such value. */
export function valueNamed(name: string, feature: Feature, tagset: Tagset): number | undefined {
  if (feature === LEMMA) return hashText(name);
  const names =
    feature === CLASS
      ? tagset.definition.classes.map((known) => known.name)
      : [NO_VALUE, ...tagset.attributes[feature].values.map((known) => known.name)];
  return names.includes(name) ? names.indexOf(name) : undefined;
}
