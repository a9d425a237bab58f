import { blocksAt } from '../places';
import { shifted, type FixProvider } from './fix';

/** The repairs that the parser is sure of. They are the only fixes that touch a broken sentence. */
export const mendSyntax: FixProvider = ({ analysis, offset }) => {
  const problems = [
    ...blocksAt(analysis.corpus, offset).flatMap(({ block, base }) =>
      block.problems.map((problem) => ({ problem, base })),
    ),
    ...analysis.corpus.structureProblems().map((problem) => ({ problem, base: 0 })),
  ];
  return problems.flatMap(({ problem: { start, end, fix }, base }) => {
    if (!fix || offset < base + start || offset > base + end) return [];
    return {
      id: `mend-syntax\t${start}\t${fix.title}`,
      title: fix.title,
      answers: ['syntax'],
      standing: 'preferred',
      change: () => ({ edits: shifted(fix.edits, base) }),
    };
  });
};
