import { tagsIn } from '../../corpus/sampling';
import type { CorpusSource } from '../../corpus/source';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import { OPAQUE, schemeOf, UNIVERSAL, UPOS, type TagScheme } from './schemes';
import { fieldNamed, type Query } from './syntax';

/** The tags that a file has. CoNLL-U has two layers of them: its own in XPOS, and UPOS with FEATS. */
export interface Layers {
  /** Missing where the universal layer is all there is, or is the one that the tagset in use is for. */
  readonly own?: TagScheme;
  readonly hasUniversal: boolean;
}

export interface TagsetWish {
  readonly tagset?: Tagset;
  /** Whether it holds even for a file whose tags look like another's. */
  readonly isBinding?: boolean;
}

export function layersOf(source: CorpusSource, { tagset, isBinding }: TagsetWish): Layers {
  const blocks = source.sample();
  const tags = tagsIn(blocks);
  const { alternative } = source.format;
  const hasUniversal =
    alternative !== undefined && blocks.some(({ text }) => tagsIn([alternative.parse(text)]).length > 0);
  if (hasUniversal && (tags.length === 0 || tagset?.notation === 'features')) return { hasUniversal };
  const found = isBinding ? tagset : detectTagset(tags, tagset);
  return { own: found ? schemeOf(found) : OPAQUE, hasUniversal };
}

/** The file's own tags, unless the query, or what it is counted `by`, speaks of what only the universal ones have. */
export function schemeFor({ own, hasUniversal }: Layers, { comparisons }: Query, by = 'form'): TagScheme {
  if (!own) return UNIVERSAL;
  const isUniversalName = (name: string): boolean =>
    /^upos$/i.test(name) || (own === OPAQUE && fieldNamed(name) === 'attribute');
  const isUniversal =
    isUniversalName(by) ||
    comparisons.some(
      ({ field, name, value }) =>
        isUniversalName(name.text) ||
        (field === 'class' && value.text.split('|').every((word) => word !== 'X' && UPOS.includes(word))),
    );
  return hasUniversal && isUniversal ? UNIVERSAL : own;
}

/** Has a source that has not been read yet give the tags of this scheme. */
export function inLayer(source: CorpusSource, scheme: TagScheme): CorpusSource {
  const { alternative } = source.format;
  return scheme === UNIVERSAL && alternative ? source.reinterpret(alternative) : source;
}
