import { addTo } from '../base/collections';
import { BUILTIN_TAGSETS } from './builtin';
import type { Tagset } from './tagset';
import { UPOS } from './well-formed';

/**
 * The tagset that the most of these tags belong to; undefined if it knows the class of fewer than half.
 * `preferred`, usually the model's, wins ties, and so is the answer for a file with no tags.
 */
export function detectTagset(tags: Iterable<string>, preferred?: Tagset): Tagset | undefined {
  const counts = new Map<string, number>();
  for (const tag of tags) addTo(counts, tag);
  return detectByCounts([...counts], preferred);
}

/** The same, for tags that come with how often they occur. */
export function detectByCounts(counts: readonly [string, number][], preferred?: Tagset): Tagset | undefined {
  const count = (test: (tag: string) => boolean): number =>
    counts.reduce((sum, [tag, times]) => (test(tag) ? sum + times : sum), 0);

  const tagsets = preferred ? [preferred, ...BUILTIN_TAGSETS] : BUILTIN_TAGSETS;
  const valid = tagsets.map((tagset) => count((tag) => tagset.problemWith(tag) === undefined));
  const best = tagsets[valid.indexOf(Math.max(...valid))];
  // Classes, not whole tags, so that a short file with mistyped values keeps its tagset.
  // Where a class is one letter it would match by chance, so there whole tags count.
  const hasClass = (name: string): boolean =>
    best.classIndex(name) >= 0 || (best.notation === 'features' && UPOS.includes(name));
  const recognised =
    best.notation === 'characters' ? Math.max(...valid) : count((tag) => hasClass(best.classNameIn(tag)));
  return 2 * recognised >= count(() => true) ? best : undefined;
}
