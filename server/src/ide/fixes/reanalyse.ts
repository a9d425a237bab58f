import { t } from '@vscode/l10n';
import { plural } from '../../base/language';
import { tokensOf, type TextEdit } from '../../corpus/block';
import type { Model } from '../../model/model';
import { reanalysed } from '../../model/reading-lists';
import { firstWordIndex } from '../../morphology/spelling';
import { inSlices } from '../../tasks/time-slicer';
import type { DocumentAnalysis } from '../document-analysis';
import { tokensIn } from '../places';
import { rewriting, type Change, type FixProvider } from './fix';

async function reanalysing(analysis: DocumentAnalysis, model: Model, signal: AbortSignal): Promise<Change> {
  const edits: TextEdit[] = [];
  let changed = 0;
  await inSlices(tokensIn(analysis.corpus, { start: 0, end: Infinity }), signal, (place) => {
    const { block, token, index } = place;
    if (block.broken) return;
    const own = rewriting(
      analysis,
      place,
      reanalysed(token, index === firstWordIndex(tokensOf(block)), model),
    ).edits;
    edits.push(...own);
    if (own.length > 0) changed++;
  });
  const summary =
    changed > 0
      ? plural(
          changed,
          'Refreshed the readings of {0} token. Every choice is kept.',
          'Refreshed the readings of {0} tokens. Every choice is kept.',
        )
      : t('The reading lists are up to date.');
  return { edits, summary };
}

export const reanalyse: FixProvider = ({ analysis }) => {
  const { model } = analysis;
  if (!model || !analysis.format.holdsReadingLists) return [];
  return [
    {
      id: 'reanalyse',
      title: t('Reanalyse the document'),
      priority: 'source',
      size: analysis.corpus.blocks.reduce((sum, block) => sum + tokensOf(block).length, 0),
      change: (signal) => reanalysing(analysis, model, signal),
    },
  ];
};
