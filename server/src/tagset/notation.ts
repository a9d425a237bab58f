/**
 * How a tag is spelled.
 * - `colon`: `subst:sg:nom:f`.
 * - `characters`: one for the class and one for each attribute, with `-` for no value: `Ncfsn`.
 * - `features`: UPOS and FEATS of Universal Dependencies: `NOUN|Case=Nom|Number=Sing`.
 */
export type Notation = 'colon' | 'characters' | 'features';

export const NO_VALUE = '-';

const SEPARATORS: Record<Notation, string> = { colon: ':', characters: '', features: '|' };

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
  return tags.filter((tag) => /.:./.test(tag)).length * 4 >= tags.length ? 'colon' : 'characters';
}
