import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { MAX_READINGS } from '../corpus/limits';
import type { Arcs } from './arcs';

/** In bytes. Walks are recursive, so this also bounds the stack. */
export const LONGEST_ENTRY = 4096;
const MOST_ARCS = 256;

/**
 * Visits each node once, and throws unless every lookup is sure to end soon: addresses are in the file,
 * no path runs in a circle or stops short of an entry, and few enough entries follow a separator.
 */
export function checkAutomaton(arcs: Arcs, separator: number, name: string): void {
  /** [node] the length of its longest path, or 0 until it is known. */
  const heights = new Uint16Array(arcs.size);
  /** [node] how many entries it leads to, up to one more than the limit. */
  const counts = new Uint16Array(arcs.size);
  const damaged = (): InputError => new InputError(t('The dictionary {0} is damaged or cut short.', name));

  function checkExtent(node: number): void {
    let arc = arcs.first(node);
    for (let count = 1; !arcs.isLast(arc); arc = arcs.after(arc)) if (++count > MOST_ARCS) throw damaged();
    if (!(node > 0 && arcs.after(arc) <= arcs.size && arc < arcs.size)) throw damaged();
  }

  function visit(node: number, depth: number): void {
    if (depth + (heights[node] || 1) > LONGEST_ENTRY)
      throw new InputError(
        t(
          'The dictionary {0} is damaged, or has an entry longer than the limit of {1} bytes.',
          name,
          LONGEST_ENTRY,
        ),
      );
    if (heights[node] > 0) return;
    checkExtent(node);
    let height = 0;
    let count = 0;
    for (let arc = arcs.first(node); ; arc = arcs.after(arc)) {
      const target = arcs.target(arc);
      if (target !== 0) visit(target, depth + 1);
      else if (!arcs.isFinal(arc)) throw damaged();
      if (arcs.label(arc) === separator && counts[target] > MAX_READINGS)
        throw new InputError(
          t('The dictionary {0} gives a form more than the limit of 10,000 readings.', name),
        );
      height = Math.max(height, heights[target]);
      count += counts[target] + Number(arcs.isFinal(arc));
      if (arcs.isLast(arc)) break;
    }
    heights[node] = height + 1;
    counts[node] = Math.min(count, MAX_READINGS + 1);
  }

  const root = arcs.root();
  if (root === 0) throw new InputError(t('The dictionary {0} has no entries.', name));
  visit(root, 0);
}
