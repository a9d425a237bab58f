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
  return notation === 'characters' ? [...tag] : tag.split(SEPARATORS[notation]);
}

export function joinFields(fields: readonly string[], notation: Notation): string {
  return fields.join(SEPARATORS[notation]);
}
