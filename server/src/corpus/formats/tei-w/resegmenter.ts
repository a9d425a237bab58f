import { t } from '@vscode/l10n';
import { edited, movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import { refuse, requireAdjacent } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { quoted } from '../block-builder';
import { gapBefore } from '../xml/layout';
import {
  idForCopy,
  nextElement,
  requireNoPointer,
  requireRemovable,
  sentenceBreak,
  sentenceJoin,
  withElements,
  type XmlSite,
} from '../xml/resegmenting';
import { escapeXml } from '../xml/text';
import type { XmlElement } from '../xml/tree';
import { setAttributes } from './editor';
import { isToken, joins, joinValue, VOCABULARY } from './words';
import { elementNameFor } from './writer';

/** The attributes that an edit keeps true, or clears with the reading. */
const KNOWN = ['xml:id', 'id', 'join', 'lemma', 'pos', 'msd', 'ana'];

function siteOf(site: Site): XmlSite {
  if (
    /<(?:linkGrp|spanGrp)[\s>]|\s(?:head|deprel)\s*=/.test(site.block.text.slice(site.block.sentence?.start))
  )
    refuse(t('The sentence has dependencies or relations, which Disamb cannot keep true.'));
  return withElements(site, VOCABULARY);
}

function requireRewritable({ parent, block }: XmlSite, element: XmlElement): void {
  requireNoPointer(element, 'token');
  if (isToken(parent)) refuse(t('The word is part of a multiword token.'));
  if (element.children.length > 0 || block.text.slice(element.start, element.end).includes('<!--'))
    refuse(t('The token has markup inside it, which would be lost.'));
  const other = element.attributes.find(({ name }) => !KNOWN.includes(name));
  if (other) refuse(t('The token has the feature {0}, which Disamb cannot keep true.', quoted(other.name)));
}

/** A token with no reading, in the style of the site's. */
function freshElement(
  { block, element }: XmlSite,
  { form }: Token,
  left: boolean,
  right: boolean,
  id?: string,
): string {
  const join = joinValue(left, right);
  const ownId = id === undefined ? {} : { [element.attribute('id') ? 'id' : 'xml:id']: id };
  const edits = setAttributes(block.text, element, { lemma: '', pos: '', msd: '', ana: '', join, ...ownId });
  const name = elementNameFor(form);
  return `${edited(block.text, element.startTag, edits).replace(/\w+/, name)}${escapeXml(form)}</${name}>`;
}

export const teiWordResegmenter: Resegmenter = {
  splitToken(at, first, second) {
    const site = siteOf(at);
    const { element, block } = site;
    requireRewritable(site, element);
    const before = gapBefore(block.text, element.start);
    const gap = before.includes('\n') ? before : second.spaceBefore ? ' ' : '';
    const text =
      freshElement(site, first, joins(element, 'left'), !second.spaceBefore) +
      gap +
      freshElement(site, second, false, joins(element, 'right'), idForCopy(site, element).id);
    return movedBy([{ start: element.start, end: element.end, text }], site.base);
  },

  mergeTokens(at, _next, merged) {
    const site = siteOf(at);
    const { element } = site;
    requireRewritable(site, element);
    const { next } = nextElement(site);
    requireAdjacent(site, next);
    requireRewritable(site, next);
    requireRemovable(site, next, element, ...KNOWN);
    const text = freshElement(site, merged, joins(element, 'left'), joins(next, 'right'));
    return movedBy([{ start: element.start, end: next.end, text }], site.base);
  },

  splitSentence: (site) => [sentenceBreak(siteOf(site)).edit],

  mergeSentences: (first, second) => sentenceJoin(siteOf(first), siteOf(second)),
};
