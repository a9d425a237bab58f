import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import { insertion, movedBy } from '../../edits';
import { freshId, refuse, retyping, type Resegmenter } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { quoted } from '../block-builder';
import { gapBefore, removal } from '../xml/layout';
import {
  idOf,
  nextElement,
  requireDispensable,
  requireNoPointer,
  requireOnly,
  sentenceBreak,
  sentenceJoin,
  withElements,
  type XmlSite,
} from '../xml/resegmenting';
import { escapeXml } from '../xml/text';
import type { XmlElement } from '../xml/tree';
import { freshSeg } from './fresh-seg';
import { attributeOf, morphOf, VOCABULARY } from './structure';

const REWRITTEN_FEATURES = ['orth', 'nps', 'interps', 'disamb'];

function requireRewritable(seg: XmlElement): void {
  requireNoPointer(seg, 'token');
  const names = morphOf(seg)?.children.map((feature) => attributeOf(feature, 'name') ?? feature.name);
  const other = names?.find((name) => !REWRITTEN_FEATURES.includes(name));
  if (other !== undefined)
    refuse(t('The token has the feature {0}, which Disamb cannot keep true.', quoted(other)));
}

function retypingSeg(site: XmlSite, fresh: Token): TextEdit[] {
  requireRewritable(site.element);
  return retyping(site, fresh, escapeXml(fresh.form));
}

/** A file that stands alone. In NKJP itself, tokens and sentences point into `ann_segmentation.xml`. */
export const teiResegmenter: Resegmenter = {
  splitToken(at, first, second) {
    const site = withElements(at, VOCABULARY);
    const { block, element, token } = site;
    const edits = retypingSeg(site, first);
    const id = freshId(idOf(element) ?? 'morph', site.corpus.textOf());
    const added = gapBefore(block.text, element.start) + freshSeg(block, token, second, { id });
    return movedBy([...edits, insertion(element.end, added)], site.base);
  },

  mergeTokens(at, _next, merged) {
    const site = withElements(at, VOCABULARY);
    const edits = retypingSeg(site, merged);
    const { next } = nextElement(site);
    requireRewritable(next);
    requireDispensable(site, next, site.element);
    requireOnly(site, next, ['fs']);
    return movedBy([...edits, removal(site.block.text, next)], site.base);
  },

  splitSentence: (site) => [sentenceBreak(withElements(site, VOCABULARY)).edit],

  mergeSentences: (first, second) =>
    sentenceJoin(withElements(first, VOCABULARY), withElements(second, VOCABULARY)),
};
