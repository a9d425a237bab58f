import type { TextEdit } from '../../block';
import { edited, movedBy } from '../../edits';
import type { Resegmenter } from '../../format';
import { replaceToken } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { gapBefore, removal } from '../xml/layout';
import {
  idForCopy,
  nextElement,
  requireNoPointer,
  requireOnly,
  requireRemovable,
  sentenceBreak,
  sentenceJoin,
  setAttribute,
  withElements,
  type XmlSite,
} from '../xml/resegmenting';
import { escapeXml } from '../xml/text';
import { asContinuation, joinAnnotations, mergeAnnotations, splitAnnotations } from './annotations';
import { VOCABULARY } from './dialect';
import { followRelations, RELATIONS_FILE } from './relations';

const TOKEN_PARTS = ['orth', 'lex', 'ann', 'prop'];

/** The token's element, with another form and other readings. */
function elementFor(site: XmlSite, fresh: Token, more: readonly TextEdit[] = []): string {
  requireNoPointer(site.element, 'token');
  return edited(site.block.text, site.element, [
    ...replaceToken(site, fresh, escapeXml(fresh.form)),
    ...more,
  ]);
}

/** XCES and CCL. An XCES file simply has no annotations. */
export const tokResegmenter: Resegmenter = {
  splitToken(at, first, second) {
    const site = withElements(at, VOCABULARY);
    const { element, block } = site;
    const gap = gapBefore(block.text, element.start);
    const mark = second.spaceBefore || element.attribute('ws') ? '' : `${gap}<ns/>`;
    const added = elementFor(site, second, [
      ...idForCopy(site, element).edits,
      ...setAttribute(element, ['ws'], second.spaceBefore ? 'space' : 'none'),
      ...asContinuation(site),
      ...element.children
        .filter(({ name }) => !TOKEN_PARTS.includes(name))
        .map((own) => removal(block.text, own)),
    ]);
    const text = elementFor(site, first) + mark + gap + added;
    return movedBy([{ start: element.start, end: element.end, text }], site.base);
  },

  mergeTokens(at, _next, merged) {
    const site = withElements(at, VOCABULARY);
    const { element, block } = site;
    const { next, marks } = nextElement(site);
    requireRemovable(site, next, element, 'ws');
    requireNoPointer(next, 'token');
    requireOnly(site, next, TOKEN_PARTS);
    const text = elementFor(site, merged, mergeAnnotations(site, next));
    const removals = [...marks, next].map((gone) => removal(block.text, gone));
    return movedBy([{ start: element.start, end: element.end, text }, ...removals], site.base);
  },

  splitSentence(at) {
    const site = withElements(at, VOCABULARY);
    const { id, edit } = sentenceBreak(site, site.companions(RELATIONS_FILE));
    return [edit, ...followRelations(site, id, splitAnnotations(site))];
  },

  mergeSentences(...sites) {
    const [first, second] = sites.map((site) => withElements(site, VOCABULARY));
    const join = sentenceJoin(first, second);
    const { move, edits } = joinAnnotations(first, second);
    const last = first.parent.children.at(-1);
    const doubled = last?.name === 'ns' && !second.token.spaceBefore ? [removal(first.block.text, last)] : [];
    const relations = followRelations(second, first.block.sentence?.id, move);
    return [...movedBy(doubled, first.base), ...join, ...edits, ...relations];
  },
};
