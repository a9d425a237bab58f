import { t } from '@vscode/l10n';
import type { Companions } from '../../corpus/format';
import type { DocumentAnalysis } from '../document-analysis';
import { tokenAt } from '../places';
import { acceptDocument, acceptSentence, acceptSuggestion } from './accept';
import { addReading } from './add-reading';
import { chooseReading } from './choose-reading';
import { clearChoice } from './clear-choice';
import type { Fix, FixProvider } from './fix';
import { fixColumns } from './fix-columns';
import { fixSyntax } from './fix-syntax';
import { fixTag } from './fix-tag';
import { followAudit, isAuditFix } from './follow-audit';
import { keepSide } from './keep-side';
import { obeyRules } from './obey-rules';
import { reanalyse } from './reanalyse';
import { removeDuplicates } from './remove-duplicates';
import { resegment, SEGMENTATION_EDITS, whereToResegment, type SegmentationEdit } from './resegment';
import { takeVersion } from './take-version';
import { undoQuoting } from './undo-quoting';

export type { Change, Fix } from './fix';

/** In the order of the menu. */
const PROVIDERS: readonly FixProvider[] = [
  keepSide,
  undoQuoting,
  fixSyntax,
  followAudit,
  fixTag,
  fixColumns,
  removeDuplicates,
  obeyRules,
  takeVersion,
  chooseReading,
  clearChoice,
  acceptSuggestion,
  acceptSentence,
  acceptDocument,
  addReading,
  resegment,
  reanalyse,
];

/** The fixes on offer at an offset. At most one is preferred: the first that asks to be. */
export function fixesAt(analysis: DocumentAnalysis, offset: number, companions?: Companions): Fix[] {
  if (analysis.format.importedAs) return keepSide({ analysis, offset, place: undefined });
  const token = tokenAt(analysis.corpus, offset);
  const context = { analysis, offset, companions, place: token?.block.broken ? undefined : token };
  const offered = PROVIDERS.flatMap((provide) => provide(context));
  // An audit may propose just what a check does.
  const audited = offered.filter(isAuditFix);
  const fixes = offered.filter((fix) => isAuditFix(fix) || !audited.some(({ title }) => title === fix.title));
  const preferred = fixes.find(({ priority }) => priority === 'preferred');
  return fixes
    .map((fix) => (fix.priority === 'preferred' && fix !== preferred ? { ...fix, priority: undefined } : fix))
    .sort((a, b) => Number(a.priority === 'unlikely') - Number(b.priority === 'unlikely'));
}

export function isSegmentationEdit(id: string): id is SegmentationEdit {
  return SEGMENTATION_EDITS.some((edit) => edit === id);
}

/** Why a fix that was asked for by its id is not on offer, unless that is for want of a model or of work to do. */
export function whyNotOffered(
  { format, corpus }: DocumentAnalysis,
  offset: number,
  id: string,
): string | undefined {
  if (format.importedAs)
    return t(
      'This format can only be read. To edit the file, run "disamb convert --to {0}".',
      format.importedAs,
    );
  if (id === 'reanalyse' && !format.holdsReadingLists)
    return t('{0} holds no reading lists to refresh.', format.title);
  if (!isSegmentationEdit(id)) return undefined;
  const isBroken = corpus.blocks[corpus.blockIndexAt(offset)].broken;
  return isBroken ? t('The sentence has a syntax error. Fix that first.') : whereToResegment(id);
}
