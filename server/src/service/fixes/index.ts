import type { Analysis } from '../analysis';
import { tokenAt } from '../places';
import { acceptDocument, acceptSentence, acceptSuggestion } from './accept';
import { addReading } from './add-reading';
import { chooseReading } from './choose-reading';
import { clearChoice } from './clear-choice';
import type { Fix, FixProvider } from './fix';
import { mendSyntax } from './mend-syntax';
import { mendTag } from './mend-tag';
import { removeDuplicates } from './remove-duplicates';

export type { Change, Fix } from './fix';

/** In the order of the menu. */
const PROVIDERS: readonly FixProvider[] = [
  mendSyntax,
  mendTag,
  removeDuplicates,
  chooseReading,
  clearChoice,
  acceptSuggestion,
  acceptSentence,
  acceptDocument,
  addReading,
];

/** The fixes on offer at an offset. At most one is preferred: the first that asks to be. */
export function fixesAt(analysis: Analysis, offset: number): Fix[] {
  const token = tokenAt(analysis.corpus, offset);
  const context = { analysis, offset, place: token?.block.broken ? undefined : token };
  const fixes = PROVIDERS.flatMap((provide) => provide(context));
  const preferred = fixes.find(({ standing }) => standing === 'preferred');
  return fixes
    .map((fix) => (fix.standing === 'preferred' && fix !== preferred ? { ...fix, standing: undefined } : fix))
    .sort((a, b) => Number(a.standing === 'unlikely') - Number(b.standing === 'unlikely'));
}
