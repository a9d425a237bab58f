// The words for the classes and features of Universal Dependencies. Whatever the table lacks is shown as written.
import table from '../../resources/tagsets/universal.json';
import { glossOf, type Language, type Term } from './definition';
import { featureName } from './notation';
import { CLASS_GLOSS, type TagPart } from './tagset';

/** Every class and feature in the table, as a field: `UPOS=NOUN`, `Case=Nom`. */
export const UNIVERSAL_FIELDS: readonly string[] = [
  ...table.classes.map(({ name }) => `UPOS=${name}`),
  ...table.features.flatMap(({ name, values }) => values.map((value) => `${name}=${value.name}`)),
];

export function isUniversalClass(name: string): boolean {
  return table.classes.some((known) => known.name === name);
}

/** Whether it is spelled as UD requires of a feature, such as `Number[psor]=Sing` or `Case=Acc,Nom`. */
export function isWellFormedFeature(field: string): boolean {
  return /^[A-Z][A-Za-z\d]*(?:\[[a-z\d]+\])?=[A-Z\d][A-Za-z\d]*(?:,[A-Z\d][A-Za-z\d]*)*$/.test(field);
}

export function describeField(field: string, language: Language): TagPart {
  const attribute = featureName(field);
  const value = field.slice(attribute.length + 1);
  const glossIn = (terms: readonly Term[], name: string): string =>
    glossOf(terms.find((term) => term.name === name) ?? { name }, language);
  if (attribute === 'UPOS')
    return {
      attribute,
      attributeGloss: CLASS_GLOSS[language],
      value,
      valueGloss: glossIn(table.classes, value),
    };

  const [name, layer] = attribute.split(/[[\]]/);
  const values = table.features.find((feature) => feature.name === name)?.values ?? [];
  const listed = value.split(',');
  const ofLayer = layer ? ` (${glossIn(table.layers, layer)})` : '';
  return {
    attribute,
    attributeGloss: glossIn(table.features, name) + ofLayer,
    value,
    valueGloss: listed.every((one) => values.some((known) => known.name === one))
      ? listed.map((one) => glossIn(values, one)).join('/') + ofLayer
      : field,
    // `Yes` says nothing by itself, and a layer's value would pass for the word's own.
    brief: value === 'Yes' ? attribute : layer ? `${value}[${layer}]` : undefined,
  };
}
