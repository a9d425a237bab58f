import { inferTagset } from '../tagset/infer';
import { Tagset } from '../tagset/tagset';
import type { Block } from './block';
import type { Format } from './format';
import { FORMATS } from './formats';
import { CorpusSource } from './source';

/** Which layers of a file hold tags. CoNLL-U has two: its own tags in XPOS, and universal ones in UPOS and FEATS. */
export interface TagLayers {
  readonly own: boolean;
  readonly universal: boolean;
}

/** Judges by the file's sample. */
export function tagLayersOf(source: CorpusSource): TagLayers {
  const hasTags = ({ sentence }: Block): boolean =>
    sentence?.tokens.some(({ readings }) => readings.length > 0) ?? false;
  const { alternative } = source.format;
  return {
    own: source.sample().some(hasTags),
    universal: !!alternative && source.sample().some(({ text }) => hasTags(alternative.parse(text))),
  };
}

/** A tagset in use decides the layer. Without one, files are read for universal tags if they have no others. */
export function wantsUniversal(tagset: Tagset | undefined, files: readonly TagLayers[] = []): boolean {
  if (tagset) return tagset.notation === 'features';
  return files.some(({ universal }) => universal) && !files.some(({ own }) => own);
}

/** The format that reads the universal layer, if that is wanted and the format has one. */
export function inLayer(format: Format, universal: boolean): Format {
  return (universal && format.alternative) || format;
}

export function readsUniversal(format: Format): boolean {
  return FORMATS.some(({ alternative }) => alternative === format);
}

/** A tagset made up from the tags of files that use none that Disamb knows. */
export function inferredTagset(tags: Iterable<string>, isUniversal: boolean): Tagset {
  return new Tagset(inferTagset(tags, isUniversal ? 'features' : undefined));
}
