import { t } from '@vscode/l10n';
import { conflictsIn, isWhole, keeping, SIDES } from '../../corpus/conflicts';
import { movedBy } from '../../corpus/edits';
import { blocksAt } from '../places';
import type { Fix, FixProvider } from './fix';

/** Settles a merge conflict. Neither side is preferred, since the other's work is lost. */
export const keepSide: FixProvider = ({ analysis, offset }) => {
  const [{ block, base }] = blocksAt(analysis.corpus, offset);
  const conflict = conflictsIn(block.text).find(
    ({ start, end }) => base + start <= offset && offset < base + end,
  );
  if (!conflict || !isWhole(conflict)) return [];
  return SIDES.map((side): Fix => {
    const section = conflict.sections[side];
    return {
      id: `keep-side\t${side}`,
      title:
        side === 'ours' ? t('Keep our side ({0})', section.label) : t('Keep their side ({0})', section.label),
      answers: ['syntax'],
      change: () => ({ edits: movedBy([keeping(block.text, conflict, section)], base) }),
    };
  });
};
