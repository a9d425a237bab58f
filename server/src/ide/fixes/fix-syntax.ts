import { t } from '@vscode/l10n';
import { movedBy } from '../../corpus/edits';
import type { DocumentAnalysis } from '../document-analysis';
import { allBlocks, blocksAt } from '../places';
import { type Fix, type FixProvider } from './fix';

/** What is only worth a warning is mostly the work of some tool, such as trimming, and so all over the file. */
function fixEverywhere(analysis: DocumentAnalysis, title: string): Fix[] {
  const mends = allBlocks(analysis.corpus).flatMap(({ block, base }) =>
    block.problems.flatMap(({ fix }) => (fix?.title === title ? { edits: fix.edits, base } : [])),
  );
  if (mends.length < 2) return [];
  return [
    {
      id: `mend-everywhere\t${title}`,
      title: t('{0}, in the whole file', title),
      answers: ['syntax'],
      size: mends.reduce((sum, { edits }) => sum + edits.length, 0),
      change: () => ({ edits: mends.flatMap(({ edits, base }) => movedBy(edits, base)) }),
    },
  ];
}

/** The repairs that the parser is sure of. They are the only fixes that touch a broken sentence. */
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
      id: `mend-syntax\t${start}\t${fix.title}`,
      title: fix.title,
      answers: ['syntax'],
      priority: 'preferred',
      change: () => ({ edits: movedBy(fix.edits, base) }),
    };
    return severity === 'warning' ? [here, ...fixEverywhere(analysis, fix.title)] : here;
  });
};
