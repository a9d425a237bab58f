import { t } from '@vscode/l10n';
import { movedBy } from '../../corpus/edits';
import type { DocumentAnalysis } from '../document-analysis';
import { allBlocks, blocksAt } from '../places';
import { type Fix, type FixProvider } from './fix';

/** A syntax warning mostly comes from some tool, such as one that trims lines, and so recurs in the file. */
function fixEverywhere(analysis: DocumentAnalysis, title: string): Fix[] {
  const repairs = allBlocks(analysis.corpus).flatMap(({ block, base }) =>
    block.problems.flatMap(({ fix }) => (fix?.title === title ? { edits: fix.edits, base } : [])),
  );
  if (repairs.length < 2) return [];
  return [
    {
      id: `fix-everywhere\t${title}`,
      title: t('{0}, in the whole file', title),
      answers: ['syntax'],
      size: repairs.reduce((sum, { edits }) => sum + edits.length, 0),
      change: () => ({ edits: repairs.flatMap(({ edits, base }) => movedBy(edits, base)) }),
    },
  ];
}

/** The repairs that the parser is sure of. They may touch a broken sentence. */
export const fixSyntax: FixProvider = ({ analysis, offset }) => {
  const problems = [
    ...blocksAt(analysis.corpus, offset).flatMap(({ block, base }) =>
      block.problems.map((problem) => ({ problem, base })),
    ),
    ...analysis.corpus.structureProblems().map((problem) => ({ problem, base: 0 })),
  ];
  return problems.flatMap(({ problem: { start, end, severity, fix }, base }) => {
    if (!fix || offset < base + start || offset > base + end) return [];
    const here: Fix = {
      id: `fix-syntax\t${start}\t${fix.title}`,
      title: fix.title,
      answers: ['syntax'],
      priority: 'preferred',
      change: () => ({ edits: movedBy(fix.edits, base) }),
    };
    return severity === 'warning' ? [here, ...fixEverywhere(analysis, fix.title)] : here;
  });
};
