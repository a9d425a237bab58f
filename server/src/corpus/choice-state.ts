import type { Block } from './block';
import { hasEdges, mainPath, ruledOut } from './lattice-paths';
import { isDecided } from './token';

/**
 * What the choices in a sentence make of one token. The last two need competing segmentations.
 * - `open`: it awaits a choice.
 * - `decided`: it has one.
 * - `ruled-out`: it is off the chosen path, and rightly has none.
 * - `contradicted`: it has one, though it is off the path that the other choices make.
 */
export type ChoiceState = 'open' | 'decided' | 'ruled-out' | 'contradicted';

const byLattice = new WeakMap<Block, readonly ChoiceState[]>();

export function choiceStateOf({ block, index }: { block: Block; index: number }): ChoiceState {
  const tokens = block.sentence?.tokens ?? [];
  if (!hasEdges(tokens)) return isDecided(tokens[index]) ? 'decided' : 'open';
  let states = byLattice.get(block);
  if (!states) {
    const [out, path] = [ruledOut(tokens), new Set(mainPath(tokens))];
    states = tokens.map((token, at) => {
      if (isDecided(token)) return path.has(at) ? 'decided' : 'contradicted';
      return out[at] ? 'ruled-out' : 'open';
    });
    byLattice.set(block, states);
  }
  return states[index];
}

export function isOpen(place: { block: Block; index: number }): boolean {
  return choiceStateOf(place) === 'open';
}
