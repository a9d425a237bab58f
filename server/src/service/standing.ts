import type { Block } from '../corpus/block';
import { hasEdges, mainPath, ruledOut } from '../corpus/paths';
import { isDecided } from '../corpus/token';

/**
 * What the choices in a sentence make of one token. The last two need competing segmentations.
 * - `open`: it awaits a choice.
 * - `decided`: it has one.
 * - `ruled-out`: it is off the chosen path, and rightly has none.
 * - `contradicted`: it has one, though it is off the path that the other choices make.
 */
export type Standing = 'open' | 'decided' | 'ruled-out' | 'contradicted';

const byLattice = new WeakMap<Block, readonly Standing[]>();

export function standingOf({ block, index }: { block: Block; index: number }): Standing {
  const tokens = block.sentence?.tokens ?? [];
  if (!hasEdges(tokens)) return isDecided(tokens[index]) ? 'decided' : 'open';
  let standings = byLattice.get(block);
  if (!standings) {
    const [out, path] = [ruledOut(tokens), new Set(mainPath(tokens))];
    standings = tokens.map((token, at) => {
      if (isDecided(token)) return path.has(at) ? 'decided' : 'contradicted';
      return out[at] ? 'ruled-out' : 'open';
    });
    byLattice.set(block, standings);
  }
  return standings[index];
}

export function isOpen(place: { block: Block; index: number }): boolean {
  return standingOf(place) === 'open';
}
