/**
 * How a tag is spelled.
 * - `colon`: `subst:sg:nom:f`.
 * - `characters`: one for the class and one for each attribute, with `-` for no value: `Ncfsn`.
 * - `features`: UPOS and FEATS of Universal Dependencies: `NOUN|Case=Nom|Number=Sing`.
 * - `list`: values with no fixed places, as in Apertium: `n pl nom`. `+lemma` starts a later part, such as a clitic.
 * - `bars`: the same where a tag can have no space: `n|pl|nom`.
 */
export type Notation = 'colon' | 'characters' | 'features' | 'list' | 'bars';

export const NO_VALUE = '-';

const SEPARATORS: Record<Notation, string> = {
  colon: ':',
  characters: '',
  features: '|',
  list: ' ',
  bars: '|',
};

/** In a tagset of lists, it stands for every class that training did not see. */
export const OTHER_CLASS = '?';

export const isList = (notation: Notation): boolean => notation === 'list' || notation === 'bars';

/** Names the fields of a list apart: a later part's `sg` is `+sg`, and a second `caus` is `caus*`. */
export function valuesOfList(fields: readonly string[]): string[] {
  const values: string[] = [];
  let part = '';
  for (const field of fields) {
    let value = field.startsWith('+') ? `${part}${field}:` : part + field;
    if (field.startsWith('+')) part += '+';
    while (values.includes(value)) value += '*';
    values.push(value);
  }
  return values;
}

/** The field that `valuesOfList` named so. */
export function fieldOfList(value: string): string {
  const [, part = '', field = value] = /^(\+*)(.+?)\**$/.exec(value) ?? [];
  return part !== '' && field.endsWith(':') ? `+${field.slice(0, -1)}` : field;
}

/** The class, and then the values. */
export function fieldsOf(tag: string, notation: Notation): string[] {
  if (notation === 'characters') return [...tag];
  const fields = tag.split(SEPARATORS[notation]);
  return notation === 'features' ? [fields[0], ...sortedFeatures(fields.slice(1))] : fields;
}

export function joinFields(fields: readonly string[], notation: Notation): string {
  return fields.join(SEPARATORS[notation]);
}

/** UD sorts features without regard to letter case. Files have them in other orders too. */
export function sortedFeatures(features: readonly string[]): string[] {
  return features.toSorted(compareFeatures);
}

/** Takes whole features, such as `Case=Nom`, or their names. */
export function compareFeatures(first: string, second: string): number {
  const [a, b] = [first, second].map((feature) => featureName(feature).toLowerCase());
  return a < b ? -1 : a > b ? 1 : 0;
}

export function featureName(feature: string): string {
  return feature.split('=', 1)[0];
}

/** The notation that these tags seem to be in. */
export function notationOf(tags: readonly string[]): Notation {
  if (tags.some((tag) => /^[A-Z]+\|[^=]+=/.test(tag))) return 'features';
  const mostly = (pattern: RegExp): boolean =>
    tags.filter((tag) => pattern.test(tag)).length * 4 > tags.length;
  if (mostly(/\S \S/)) return 'list';
  if (mostly(/^[^:]+\|./)) return 'bars';
  return tags.filter((tag) => /.:./.test(tag)).length * 4 >= tags.length ? 'colon' : 'characters';
}
