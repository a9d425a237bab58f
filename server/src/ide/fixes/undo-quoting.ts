import { t } from '@vscode/l10n';
import { movedBy } from '../../corpus/edits';
import { unpadding, unquoting } from '../../corpus/quoting';
import { allBlocks, blocksAt } from '../places';
import type { FixProvider } from './fix';

/** A spreadsheet saves the whole file, so the whole file is mended. */
export const undoQuoting: FixProvider = ({ analysis: { corpus, format }, offset }) => {
  if (!format.isTabSeparated || unquoting(blocksAt(corpus, offset)[0].block.text).length === 0) return [];
  return [
    {
      id: 'undo-quoting',
      title: t('Undo the spreadsheet quoting in the whole file'),
      answers: ['syntax'],
      priority: 'preferred',
      size: corpus.blocks.length,
      change: () => ({
        edits: allBlocks(corpus).flatMap(({ block: { text }, base }) =>
          movedBy([...unquoting(text), ...unpadding(text)], base).sort((a, b) => a.start - b.start),
        ),
      }),
    },
  ];
};
