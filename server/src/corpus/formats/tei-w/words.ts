import { attributeOf } from '../tei/structure';
import { markupPattern, findMarkup } from '../xml/search';
import { unescapeXml } from '../xml/text';
import type { Vocabulary, XmlElement } from '../xml/tree';

/** Finds the tokens of a TEI text, their forms, and where their sentences end. */

/** A `<w>` may hold others, so no element ends one that is still open. */
export const VOCABULARY: Vocabulary = {
  token: '',
  outer: new Set(['teiCorpus', 'TEI', 'text', 'front', 'body', 'back', 'div', 'p', 'u']),
  inner: new Set(['s', 'w', 'pc']),
};

export const TOKEN = markupPattern('(?:w|pc)[\\s>]');
const TOKEN_OR_SENTENCE = markupPattern('(?:w|pc|s)[\\s>]');
const SENTENCE_END = markupPattern('/(?:s|body|text)\\s*>|s[\\s>]');
const PARAGRAPH_END = markupPattern('/(?:p|u|l|ab|head|item|div|body|text)\\s*>|[sp][\\s>]');

/** A block ends with its `<s>`. Tokens in none make a sentence of their paragraph or line of verse. */
export function sentenceEnd(text: string, start: number): number | undefined {
  const token = findMarkup(text, start, TOKEN);
  if (!token) return undefined;
  const isInSentence = findMarkup(text, start, TOKEN_OR_SENTENCE)?.index !== token.index;
  const boundary = findMarkup(text, token.index, isInSentence ? SENTENCE_END : PARAGRAPH_END);
  return boundary && (boundary[0][1] === '/' ? boundary.index + boundary[0].length : boundary.index);
}

/** Some corpora put punctuation in `<c>`, and others a space. */
export function isToken({ name, hasText }: XmlElement): boolean {
  return name === 'w' || name === 'pc' || (name === 'c' && hasText);
}

/** Whether the `join` attribute says that no space stands on this side of the token. */
export function joins(element: XmlElement | undefined, side: 'left' | 'right'): boolean {
  return [side, 'both'].includes(attributeOf(element, 'join') ?? '');
}

export function joinValue(left: boolean, right: boolean): string {
  return left && right ? 'both' : left ? 'left' : right ? 'right' : '';
}

const isAnnotated = (element: XmlElement): boolean =>
  ['lemma', 'pos', 'msd'].some((name) => element.attribute(name));

/** The words of a multiword token. Pieces that are annotated only as a whole are none. */
export function wordsIn(element: XmlElement): XmlElement[] {
  const words = element.children.filter(isToken);
  return isAnnotated(element) && !words.some(isAnnotated) ? [] : words;
}

/** What interrupts a word without being part of it. */
const ASIDES = ['note', 'fw', 'del', 'desc'];
const BREAKS = ['lb', 'pb', 'cb'];

/** The text of an element and of its markup, less the children that `omits` and all but the first of a `<choice>`. */
export function textOf(text: string, element: XmlElement, omits: readonly XmlElement[] = []): string {
  const { name, children, contentStart, end } = element;
  if (children.length === 0) return element.textIn(text);
  if (name === 'choice') return textOf(text, children[0]);
  let [whole, at, isAfterBreak] = ['', contentStart, false];
  const add = (upTo: number): void => {
    const piece = unescapeXml(text.slice(at, upTo));
    whole += isAfterBreak ? piece.trimStart() : piece;
  };
  for (const child of children) {
    add(child.start);
    isAfterBreak = BREAKS.includes(child.name);
    if (isAfterBreak) whole = whole.trimEnd();
    else if (!omits.includes(child) && !ASIDES.includes(child.name)) whole += textOf(text, child);
    at = child.end;
  }
  add(text.lastIndexOf('</', end - 1));
  return whole.replace(/[ \t\r\n]+/g, ' ').trim();
}
