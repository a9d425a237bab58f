import { t } from '@vscode/l10n';
import type { Span, TextEdit } from '../../block';
import { edited, insertion, movedBy } from '../../edits';
import type { Site } from '../../format';
import { acrossParagraphs, freshId, refuse } from '../../resegment/resegmenter';
import { BlockBuilder, quoted } from '../block-builder';
import { gapBefore, removal } from './layout';
import { escapeXml } from './text';
import { parseFragment, type Vocabulary, type XmlElement } from './tree';

/** What the XML formats' resegmenters share: the elements around a token, their ids, and the tags between two sentences. */

const IDS = ['id', 'xml:id'];
const POINTERS = ['corresp', 'xlink:href'];

export interface XmlSite extends Site {
  /** The element around the token. It is the sentence, unless the file has none or has other markup in it. */
  readonly parent: XmlElement;
  /** The elements of the block's tokens. */
  readonly elements: readonly XmlElement[];
  readonly element: XmlElement;
}

export function withElements(site: Site, vocabulary: Vocabulary): XmlSite {
  const found: { element: XmlElement; parent: XmlElement }[] = [];
  const starts = new Set(site.tokens.map(({ start }) => start));
  const visit = (parent: XmlElement): void => {
    for (const element of parent.children) {
      if (starts.has(element.start)) found.push({ element, parent });
      else visit(element);
    }
  };
  visit(parseFragment(new BlockBuilder(site.block.text), vocabulary).root);
  const own =
    found.find(({ element }) => element.start === site.token.start) ?? refuse(t('There is no token here.'));
  return { ...site, ...own, elements: found.map(({ element }) => element) };
}

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

export function idOf(element: XmlElement): string | undefined {
  return element.attributes.find(({ name }) => IDS.includes(name))?.value;
}

export function setAttribute(element: XmlElement, names: readonly string[], value: string): TextEdit[] {
  return element.attributes
    .filter(({ name }) => names.includes(name))
    .map(({ valueStart, end }) => ({ start: valueStart, end: end - 1, text: escapeXml(value) }));
}

/** The id for a copy of the element, if it has one, and the edits that put it in. */
export function idForCopy(
  site: Site,
  element: XmlElement,
  alsoAvoid = '',
): { id?: string; edits: TextEdit[] } {
  const old = idOf(element);
  if (old === undefined) return { edits: [] };
  const id = freshId(old, site.corpus.textOf(), alsoAvoid);
  return { id, edits: setAttribute(element, IDS, id) };
}

/** Refuses unless a token that is to be removed holds just these elements. */
export function requireOnly(
  { block }: Site,
  { start, end, children }: XmlElement,
  parts: readonly string[],
): void {
  if (block.text.slice(start, end).includes('<!--') || children.some(({ name }) => !parts.includes(name)))
    refuse(t('The second token has a comment or other markup, which merging would lose.'));
}

export function requireNoPointer(element: XmlElement, what: 'token' | 'sentence'): void {
  const pointer = element.attributes.find(({ name }) => POINTERS.includes(name));
  if (!pointer) return;
  const target = quoted(pointer.value);
  refuse(
    what === 'token'
      ? t('The token points to {0}, which would no longer match it. Disamb edits only this file.', target)
      : t('The sentence points to {0}, which would no longer match it. Disamb edits only this file.', target),
  );
}

/** Refuses unless the element can be removed, leaving `survivor` in its place, without a loss or a dangling reference. */
export function requireRemovable(
  site: Site,
  element: XmlElement,
  survivor: XmlElement,
  ...ignoredAttributes: string[]
): void {
  const lost = element.attributes.find(
    ({ name, value }) =>
      !IDS.includes(name) && !ignoredAttributes.includes(name) && survivor.attribute(name)?.value !== value,
  );
  if (lost)
    refuse(t('Merging would lose {0}={1} of the second <{2}>.', lost.name, quoted(lost.value), element.name));
  const id = idOf(element);
  const text = id === undefined ? '' : site.corpus.textOf();
  if (id !== undefined && ['"', "'", ' '].some((end) => text.includes(`#${id}${end}`)))
    refuse(t('Something in the file refers to #{0}, which merging would remove.', id));
}

/** The element of the token after the site's, if nothing but no-space marks and comments stands between them. */
export function nextElement({ parent, element, elements }: XmlSite): {
  next: XmlElement;
  marks: XmlElement[];
} {
  const next = elements[elements.indexOf(element) + 1];
  const marks = parent.children.filter(({ start }) => start > element.start && start < next.start);
  if (!parent.children.includes(next) || marks.some(({ name }) => name !== 'ns'))
    refuse(t('Other markup stands between the two tokens.'));
  return { next, marks };
}

function sentenceOf({ parent, block }: XmlSite): XmlElement {
  if (parent.name === '' || parent.start !== block.sentence?.start)
    refuse(t('The token is not directly inside the element of a sentence.'));
  requireNoPointer(parent, 'sentence');
  return parent;
}

export function endTagOf(text: string, { end }: XmlElement): Span {
  return { start: text.lastIndexOf('<', end - 1), end };
}

/** Ends the sentence after the token before, and starts one with the same attributes. A no-space mark goes with the new one. */
export function sentenceBreak(site: XmlSite, alsoAvoid?: string): { id?: string; edit: TextEdit } {
  const { text } = site.block;
  const sentence = sentenceOf(site);
  const before = site.elements[site.elements.indexOf(site.element) - 1];
  if (!sentence.children.includes(before)) refuse(t('Other markup stands between the two tokens.'));
  const { id, edits } = idForCopy(site, sentence, alsoAvoid);
  const gap = gapBefore(text, endTagOf(text, sentence).start);
  const tags = `${gap}</${sentence.name}>${gap}${edited(text, sentence.startTag, edits)}`;
  return { id, edit: insertion(site.base + before.end, tags) };
}

/** Removes the end tag of the first sentence and the start tag of the second. */
export function sentenceJoin(first: XmlSite, second: XmlSite): TextEdit[] {
  if (second.block.sentence?.startsParagraph) refuse(acrossParagraphs());
  const [earlier, later] = [sentenceOf(first), sentenceOf(second)];
  const between = first.block.text.slice(earlier.end) + second.block.text.slice(0, later.start);
  if (between.replace(/<!--.*?-->|<ns\s*\/>/gs, '').trim() !== '')
    refuse(t('Other markup stands between the two sentences.'));
  requireRemovable(second, later, earlier);
  return [
    ...movedBy([removal(first.block.text, endTagOf(first.block.text, earlier))], first.base),
    ...movedBy([removal(second.block.text, later.startTag)], second.base),
  ];
}
