import { t } from '@vscode/l10n';
import { asLabel } from '../../base/wording';
import { tokensOf, type TextEdit } from '../../corpus/block';
import { unescapeXml } from '../../corpus/formats/xml/text';
import {
  mergedForm,
  mergeSentences,
  mergeTokens,
  noteOnSplit,
  partsOf,
  splitSentence,
  splitToken,
  type ReadingsOf,
} from '../../corpus/resegment';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';
import type { Fix, FixContext } from './fix';

export const SEGMENTATION_EDITS = [
  'split-token',
  'merge-tokens',
  'split-sentence',
  'merge-sentences',
] as const;

export type SegmentationEdit = (typeof SEGMENTATION_EDITS)[number];

/** With no model, a new token is marked as unknown: some formats require a reading. */
export function freshReadings({ model, tagset }: DocumentAnalysis): ReadingsOf {
  const unknown = tagset?.definition.unknownTag;
  return (form) => {
    const readings = model?.readingsOf(form).map(({ lemma, tag }) => ({ lemma, tag: tag.text })) ?? [];
    return readings.length > 0 || unknown === undefined ? readings : [{ lemma: form, tag: unknown }];
  };
}

/** How much of the form lies before the offset. 0 if the offset is outside the form, or inside an escape. */
function offsetInForm({ block, base, token }: TokenPlace, offset: number): number {
  const { start, end } = token.formSpan;
  if (offset <= base + start || offset >= base + end) return 0;
  const before = block.text.slice(start, offset - base);
  if (block.text.slice(start, end) === token.form) return before.length;
  const [left, right] = [before, block.text.slice(offset - base, end)].map(unescapeXml);
  return left + right === token.form ? left.length : 0;
}

/** Splits and merges of tokens and sentences. One that is unsafe says why when it is tried. */
export function resegment({ analysis, offset, place, companions }: FixContext): Fix[] {
  if (!place) return [];
  const { corpus } = analysis;
  const { token, index } = place;
  const target = { corpus, block: corpus.blockIndexAt(place.base), token: index, companions };
  const fixes: Fix[] = [];
  const offer = (
    id: SegmentationEdit,
    title: string,
    edits: () => TextEdit[],
    note?: () => string | undefined,
  ): void => {
    fixes.push({ id, title, priority: 'source', change: () => ({ edits: edits(), summary: note?.() }) });
  };
  const shown = (form: string): string => `“${asLabel(form, 40)}”`;

  const cut = offsetInForm(place, offset);
  const parts = partsOf(token.form, cut);
  if (parts) {
    const title = t('Split the token into {0} and {1}', ...parts.map(shown));
    offer('split-token', title, () => splitToken(target, cut, freshReadings(analysis)));
  }
  const next = tokensOf(place.block).at(index + 1);
  // In a lattice the next token may be a rival.
  if (next && next.edge?.from === token.edge?.to) {
    const title = t('Merge with the next token into {0}', shown(mergedForm(target)));
    offer('merge-tokens', title, () => mergeTokens(target, freshReadings(analysis)));
  }
  if (index > 0)
    offer(
      'split-sentence',
      t('Start a new sentence at {0}', shown(token.form)),
      () => splitSentence(target),
      () => noteOnSplit(target),
    );
  const following = corpus.blocks.at(target.block + 1);
  if (following?.sentence)
    offer('merge-sentences', t('Merge with the next sentence'), () => mergeSentences(target));
  return fixes;
}

/** What to tell a user who asks for an edit where it is not on offer. */
export function whereToResegment(edit: SegmentationEdit): string {
  return {
    'split-token': t('Put the cursor inside a form, where its second part starts.'),
    'merge-tokens': t('Put the cursor on a token that has another after it in its sentence.'),
    'split-sentence': t('Put the cursor on the token that should start the new sentence.'),
    'merge-sentences': t('Put the cursor on a token of a sentence that has another after it.'),
  }[edit];
}
