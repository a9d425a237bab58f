import { t } from '@vscode/l10n';
import type { Range } from 'vscode-languageserver-types';
import { plural } from '../base/language';
import { asLabel } from '../base/wording';
import type { DocumentAnalysis } from './document-analysis';
import { ACCEPT_SENTENCE } from './fixes/accept';
import { allBlocks, blocksAt, openingText } from './places';

/** Where a lens goes and what it is for. Its words are worked out only when it comes into view. */
export interface LensPlace {
  readonly range: Range;
  readonly role: 'progress' | 'text';
}

export interface LensContent {
  readonly title: string;
  /** What a click applies. */
  readonly fixId?: string;
}

const SHOWN_TOKENS = 200;

/** The text comes last, because a long one runs off the screen. */
export function lensPlaces(analysis: DocumentAnalysis): LensPlace[] {
  return allBlocks(analysis.corpus).flatMap(({ block, base }): LensPlace[] => {
    if (!block.sentence || block.sentence.tokens.length === 0) return [];
    const start = analysis.lines.positionAt(base + block.sentence.start);
    const range = { start, end: start };
    return [
      { range, role: 'progress' },
      { range, role: 'text' },
    ];
  });
}

export function lensContent(analysis: DocumentAnalysis, { range, role }: LensPlace): LensContent {
  const [{ block }] = blocksAt(analysis.corpus, analysis.lines.offsetAt(range.start));
  if (role === 'text') return { title: asLabel(openingText(block, SHOWN_TOKENS, ' …'), 2000) };
  if (block.broken) return { title: t('Syntax error') };
  if (analysis.isReadOnly) return { title: t('Read-only') };

  analysis.predict({ block, index: 0 });
  const { undecided, doubts } = analysis.review(block);
  const doubtful = analysis.model && doubts > 0 ? `, ${plural(doubts, '{0} doubt', '{0} doubts')}` : '';
  if (undecided === 0) return { title: doubts > 0 ? t('Decided, {0} to check', doubts) : t('✓ Decided') };
  if (!analysis.model) return { title: t('{0} to decide', undecided) };
  return { title: t('{0} to decide{1}: accept sentence', undecided, doubtful), fixId: ACCEPT_SENTENCE };
}
