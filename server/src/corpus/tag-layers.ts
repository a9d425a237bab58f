import { groupBy, sum } from '../base/collections';
import { detectTagset } from '../tagset/detect';
import { inferTagset } from '../tagset/infer';
import { Tagset } from '../tagset/tagset';
import { tokensOf, type Block } from './block';
import type { Format } from './format';
import { CorpusSource } from './source';
import { universalTag, type Columns } from './token';

/** Which layers of a file hold tags. CoNLL-U has two: its own tags in XPOS, and universal ones in UPOS and FEATS. */
export interface TagLayers {
  readonly own: boolean;
  readonly universal: boolean;
  /** How many words have both, and for how many more of them the universal tag tells the own one than the reverse. */
  readonly both?: { readonly words: number; readonly lead: number };
}

/** How many of the pairs are right if each first is taken to imply its commonest second. */
function implied(pairs: readonly (readonly [string, string])[]): number {
  const groups = [...groupBy(pairs, ([first]) => first).values()];
  const commonest = (group: typeof pairs): number =>
    Math.max(...[...groupBy(group, ([, second]) => second).values()].map(({ length }) => length));
  return sum(groups.map(commonest));
}

function leadIn(words: readonly Columns[]): Required<TagLayers>['both'] {
  const pairs = words
    .filter(({ upos, xpos }) => upos && xpos)
    .map((one) => [universalTag(one), one.xpos] as const);
  // A built-in tagset comes with a dictionary, which is worth more than the distinctions that it lacks.
  const lead = detectTagset(pairs.map(([, xpos]) => xpos))
    ? 0
    : implied(pairs) - implied(pairs.map(([universal, xpos]) => [xpos, universal]));
  return { words: pairs.length, lead };
}

export function hasCoarseXpos(words: readonly Columns[]): boolean {
  return wantsUniversal(undefined, [{ own: true, universal: true, both: leadIn(words) }]);
}

/** `format` is the one that was detected, and `blocks` the first of the file, as it parses them. */
export function tagLayersIn(format: Format, blocks: readonly Block[]): TagLayers {
  const tokens = blocks.flatMap(tokensOf);
  const own = tokens.some(({ readings }) => readings.length > 0);
  if (!format.alternative) return { own, universal: false };
  const tagged = tokens.flatMap(({ columns }) => (columns?.upos ? columns : []));
  return { own, universal: tagged.length > 0, both: leadIn(tagged) };
}

/** Judges by the file's sample. */
export function tagLayersOf(source: CorpusSource): TagLayers {
  return tagLayersIn(source.format, source.sample());
}

/** Universal tags count as the finer from this share of words. Below it, they can be worked out from XPOS and the lemma. */
const LEAST_LEAD = 0.05;

/** A tagset in use decides the layer. Without one, files are read for the finer of the layers that they have. */
export function wantsUniversal(tagset: Tagset | undefined, files: readonly TagLayers[] = []): boolean {
  if (tagset) return tagset.notation === 'features';
  if (!files.some(({ own }) => own)) return files.some(({ universal }) => universal);
  const both = files.flatMap((layers) => layers.both ?? []);
  return sum(both.map(({ lead }) => lead)) > LEAST_LEAD * sum(both.map(({ words }) => words));
}

/** Has a file that no model reads be read in its finer layer. */
export function inFinerLayer(source: CorpusSource): CorpusSource {
  return source.reinterpret(inLayer(source.format, wantsUniversal(undefined, [tagLayersOf(source)])));
}

/** The format that reads the universal layer, if that is wanted and the format has one. */
export function inLayer(format: Format, universal: boolean): Format {
  return (universal && format.alternative) || format;
}

export function readsUniversal(format: Format): boolean {
  return format.isAlternative === true;
}

/** A tagset made up from the tags of files that use none that Disamb knows. */
export function inferredTagset(tags: Iterable<string>, isUniversal: boolean): Tagset {
  return new Tagset(inferTagset(tags, isUniversal ? 'features' : undefined));
}
