import type { Columns } from '../corpus/token';
import { featureName, sortedFeatures } from '../tagset/notation';

/** A word's columns taken apart. By name, each field is written as a feature is: `Case=Nom`, `UPOS=NOUN`. */
export type Fields = ReadonlyMap<string, string>;

export const [UPOS, XPOS] = ['UPOS', 'XPOS'];
export const NO_COLUMNS: Columns = { upos: '', xpos: '', feats: '' };

export function fieldsFrom(items: readonly string[]): Map<string, string> {
  return new Map(items.filter((item) => item !== '').map((item) => [featureName(item), item]));
}

export function fieldsIn({ upos, xpos, feats }: Columns): Map<string, string> {
  return fieldsFrom([upos && `${UPOS}=${upos}`, xpos && `${XPOS}=${xpos}`, ...feats.split('|')]);
}

export function valueOf(field = ''): string {
  return field.slice(field.indexOf('=') + 1);
}

export function isFeature(name: string): boolean {
  return name !== UPOS && name !== XPOS;
}

export function columnsFrom(fields: Fields): Columns {
  const features = [...fields].filter(([name]) => isFeature(name)).map(([, field]) => field);
  return {
    upos: valueOf(fields.get(UPOS)),
    xpos: valueOf(fields.get(XPOS)),
    feats: sortedFeatures(features).join('|'),
  };
}

/** The columns that a tag itself fills. */
export function columnsOfTag(tag: string, isUniversal: boolean): Columns {
  if (!isUniversal) return { ...NO_COLUMNS, xpos: tag };
  const [upos, ...features] = tag.split('|');
  return { upos, xpos: '', feats: features.join('|') };
}

/** Words pass between the classes of a group with their use, and keep their inflection. */
const KINDRED = [
  ['NOUN', 'PROPN', 'PRON', 'NUM'],
  ['VERB', 'AUX'],
  ['ADJ', 'DET', 'PRON', 'NUM'],
  ['ADJ', 'VERB'],
  ['ADV', 'DET'],
  ['ADV', 'PART', 'ADP', 'CCONJ', 'SCONJ', 'INTJ'],
  ['PUNCT', 'SYM'],
];

/** Takes two fields of UPOS. */
export function areKindred(first = '', second = ''): boolean {
  const classes = [valueOf(first), valueOf(second)];
  return first === second || KINDRED.some((group) => classes.every((name) => group.includes(name)));
}

/** These features remark on one occurrence of a word, whatever its reading. */
export const REMARKS: ReadonlySet<string> = new Set(['Typo', 'ExtPos']);

/** Whether two tags are the same, but for remarks among their features. */
export function isSameReading(first: string, second: string): boolean {
  const bare = (tag: string): string =>
    sortedFeatures(tag.split('|').filter((field) => !REMARKS.has(featureName(field)))).join('|');
  return first === second || (`${first}${second}`.includes('=') && bare(first) === bare(second));
}

export function withoutRemarks(fields: Fields): Fields {
  return new Map([...fields].filter(([name]) => !REMARKS.has(name)));
}
