import { tagsIn } from '../../corpus/sampling';
import type { CorpusSource } from '../../corpus/source';
import { inLayer, tagLayersOf, wantsUniversal } from '../../corpus/tag-layers';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import { UPOS } from '../../tagset/well-formed';
import { OPAQUE, schemeOf, UNIVERSAL, type TagScheme } from './schemes';
import { fieldNamed, type Query } from './syntax';

/** The schemes in which a file can be searched, one for each layer of its tags. */
export interface FileSchemes {
  /** Missing where the universal layer is all there is, or is the one that the tagset in use is for. */
  readonly own?: TagScheme;
  readonly hasUniversal: boolean;
}

/** With `isBinding`, the tagset holds even for a file whose tags look like another's. */
export function schemesOf(source: CorpusSource, tagset?: Tagset, isBinding = false): FileSchemes {
  const layers = tagLayersOf(source);
  const hasUniversal = layers.universal;
  if (hasUniversal && (!layers.own || wantsUniversal(tagset))) return { hasUniversal };
  const found = isBinding ? tagset : detectTagset(tagsIn(source.sample()), tagset);
  return { own: found ? schemeOf(found) : OPAQUE, hasUniversal };
}

/** The file's own tags, unless the query, or what it is counted `by`, speaks of what only the universal ones have. */
export function schemeFor(
  { own, hasUniversal }: FileSchemes,
  { comparisons, agreements }: Query,
  by = 'form',
): TagScheme {
  if (!own) return UNIVERSAL;
  const isUniversalName = (name: string): boolean =>
    /^upos$/i.test(name) || (own === OPAQUE && fieldNamed(name) === 'attribute');
  const isUniversal =
    isUniversalName(by) ||
    agreements.some(({ name }) => isUniversalName(name.text)) ||
    comparisons.some(
      ({ field, name, value }) =>
        isUniversalName(name.text) ||
        (field === 'class' && value.text.split('|').every((word) => word !== 'X' && UPOS.includes(word))),
    );
  return hasUniversal && isUniversal ? UNIVERSAL : own;
}

/** Makes a source that has not been read yet give the tags of this scheme. */
export function inScheme(source: CorpusSource, scheme: TagScheme): CorpusSource {
  return source.reinterpret(inLayer(source.format, scheme === UNIVERSAL));
}
