import { tokensOf } from '../corpus/block';
import { choiceStateOf } from '../corpus/choice-state';
import { cutPoints, pathThrough, rivalsOf } from '../corpus/lattice-paths';
import type { Token } from '../corpus/token';
import type { SegmentationView } from './annotator/views';
import type { DocumentAnalysis } from './document-analysis';
import type { TokenPlace } from './places';

const MOST_RIVALS = 20;

/** The indices from which and up to which the tokens around this one compete. */
function stretchAround(tokens: readonly Token[], index: number): [number, number] {
  const cuts = cutPoints(tokens);
  const next = cuts.indexOf(true, index + 1);
  return [cuts.lastIndexOf(true, index), next < 0 ? tokens.length : next];
}

/** The ways to split the text of a token and its rivals, likeliest first. None for a token without rivals. */
export function segmentationsAt(
  analysis: DocumentAnalysis,
  { block, token, index }: TokenPlace,
): SegmentationView[] {
  if (!token.edge) return [];
  const [from, to] = stretchAround(tokensOf(block), index);
  const stretch = tokensOf(block).slice(from, to);
  const rivals = rivalsOf(stretch, index - from).slice(0, MOST_RIVALS);
  if (rivals.length === 0) return [];

  const paths = [index - from, ...rivals].map((through) => pathThrough(stretch, through));
  return [...new Map(paths.map((path) => [path.join(), path])).values()]
    .map((path) => {
      const places = path.map((at) => ({ block, index: from + at }));
      const shares = places.flatMap((place) => analysis.predict(place)?.segmentation?.probability ?? []);
      const states = places.map(choiceStateOf);
      return {
        forms: path.map((at) => stretch[at].form),
        // Exact for a path with a token of its own, and else an upper bound.
        probability: shares.length > 0 ? shares.reduce((least, share) => Math.min(least, share)) : undefined,
        chosen: states.includes('decided') && !states.includes('ruled-out'),
        own: path.includes(index - from),
        token: from + (path.find((at) => rivals.includes(at)) ?? index - from),
      };
    })
    .sort((a, b) => Number(b.chosen) - Number(a.chosen) || (b.probability ?? 0) - (a.probability ?? 0));
}
