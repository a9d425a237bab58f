import type { Span } from '../../block';
import type { Reading } from '../../token';
import type { Vocabulary, XmlElement } from '../xml/tree';

/** Finds the parts of a `<seg>`, for the parser and the editor alike. */

export const VOCABULARY: Vocabulary = {
  token: 'seg',
  outer: new Set(['teiCorpus', 'TEI', 'text', 'body', 'p']),
  inner: new Set(['s', 'seg', 'fs', 'f', 'vAlt', 'string', 'symbol', 'binary']),
};

/** The readings of one lemma and class. Each symbol is one reading. */
export interface Lex {
  readonly element: XmlElement;
  readonly base: XmlElement;
  readonly ctag: XmlElement;
  readonly msd: XmlElement;
  readonly symbols: readonly XmlElement[];
}

/** A tool report stores a choice twice: as a pointer to a symbol, and spelled out. Both features are missing if none is made. */
export interface Report {
  readonly element: XmlElement;
  readonly choice?: XmlElement;
  readonly interpretation?: XmlElement;
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attribute(name)?.value;
}

export function valueSpan(element: XmlElement, name: string): Span {
  const attribute = element.attribute(name);
  return attribute ? { start: attribute.valueStart, end: attribute.end - 1 } : element.startTag;
}

export function featureOf(structure: XmlElement, name: string): XmlElement | undefined {
  return structure.children.find((child) => child.name === 'f' && attributeOf(child, 'name') === name);
}

/** The values of a feature that are such elements, whether or not a `<vAlt>` is around them. */
export function valuesOf(feature: XmlElement | undefined, name: string): XmlElement[] {
  const values: XmlElement[] = [];
  for (const child of feature?.children ?? []) {
    if (child.name === name) values.push(child);
    else if (child.name === 'vAlt') for (const value of valuesOf(child, name)) values.push(value);
  }
  return values;
}

export function stringOf(feature: XmlElement | undefined): XmlElement | undefined {
  return feature?.children.find(({ name }) => name === 'string');
}

export function morphOf(seg: XmlElement): XmlElement | undefined {
  return seg.children.find((child) => child.name === 'fs' && attributeOf(child, 'type') === 'morph');
}

/** The parts of a `<fs type="lex">`. Undefined if one is missing. */
export function lexOf(element: XmlElement): Lex | undefined {
  const base = stringOf(featureOf(element, 'base'));
  const classes = valuesOf(featureOf(element, 'ctag'), 'symbol');
  const msd = featureOf(element, 'msd');
  const symbols = valuesOf(msd, 'symbol');
  if (!base || !msd || classes.length !== 1 || symbols.length === 0) return undefined;
  const [ctag] = classes;
  const hasValues = ctag.attribute('value') && symbols.every((symbol) => symbol.attribute('value'));
  return hasValues ? { element, base, ctag, msd, symbols } : undefined;
}

export function reportsOf(morph: XmlElement): Report[] {
  return valuesOf(featureOf(morph, 'disamb'), 'fs').map((element) => ({
    element,
    choice: featureOf(element, 'choice'),
    interpretation: featureOf(element, 'interpretation'),
  }));
}

export function joinTag(tagClass: string, msd: string): string {
  return msd === '' ? tagClass : `${tagClass}:${msd}`;
}

export function splitTag(tag: string): { tagClass: string; msd: string } {
  const colon = tag.indexOf(':');
  if (colon < 0 || colon === tag.length - 1) return { tagClass: tag, msd: '' };
  return { tagClass: tag.slice(0, colon), msd: tag.slice(colon + 1) };
}

/** Equal for the readings that can share a `Lex`. */
export function lexKey({ lemma, tag }: Pick<Reading, 'lemma' | 'tag'>): string {
  return `${splitTag(tag).tagClass}\0${lemma}`;
}
