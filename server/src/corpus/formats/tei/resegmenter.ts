import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import { insertion, movedBy } from '../../edits';
import type { Resegmenter } from '../../format';
import { freshId, refuse, replaceToken } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { quoted } from '../block-builder';
import { gapBefore, removal } from '../xml/layout';
import {
  idOf,
  nextElement,
  requireNoPointer,
  requireOnly,
  requireRemovable,
  sentenceBreak,
  sentenceJoin,
  withElements,
  type XmlSite,
} from '../xml/resegmenting';
import { escapeXml } from '../xml/text';
import type { XmlElement } from '../xml/tree';
import { freshSeg, placed } from './markup';
import { attributeOf, morphOf, VOCABULARY } from './structure';

const REWRITTEN_FEATURES = ['orth', 'nps', 'interps', 'disamb'];

function requireRewritable(seg: XmlElement): void {
  requireNoPointer(seg, 'token');
  const names = morphOf(seg)?.children.map((feature) => attributeOf(feature, 'name') ?? feature.name);
  const other = names?.find((name) => !REWRITTEN_FEATURES.includes(name));
  if (other !== undefined)
    refuse(t('The token has the feature {0}, which Disamb cannot keep true.', quoted(other)));
}

function replaceSeg(site: XmlSite, fresh: Token): TextEdit[] {
  requireRewritable(site.element);
  return replaceToken(site, fresh, escapeXml(fresh.form));
}

/** Edits only a file that stands alone. In NKJP itself, tokens and sentences point into `ann_segmentation.xml`. */
export const teiResegmenter: Resegmenter = {
  splitToken(at, first, second) {
    const site = withElements(at, VOCABULARY);
    const { block, element } = site;
    const edits = replaceSeg(site, first);
    const id = freshId(idOf(element) ?? 'morph', site.corpus.textOf());
    const added = placed([freshSeg(block, second, id)], gapBefore(block.text, element.start));
    return movedBy([...edits, insertion(element.end, added)], site.base);
  },

  mergeTokens(at, _next, merged) {
    const site = withElements(at, VOCABULARY);
    const edits = replaceSeg(site, merged);
    const { next } = nextElement(site);
    requireRewritable(next);
    requireRemovable(site, next, site.element);
    requireOnly(site, next, ['fs']);
    return movedBy([...edits, removal(site.block.text, next)], site.base);
  },

  splitSentence: (site) => [sentenceBreak(withElements(site, VOCABULARY)).edit],

  mergeSentences: (first, second) =>
    sentenceJoin(withElements(first, VOCABULARY), withElements(second, VOCABULARY)),
};
