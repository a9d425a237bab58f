import type { TextEdit, WantedReading } from '../../corpus/block';
import { addReadings, covers, unchanged, type LemmaAndTag } from '../../corpus/choice';
import type { Token } from '../../corpus/token';
import type { Model } from '../../model/model';
import { firstWordIndex } from '../../morphology/spelling';
import { expandDots } from '../../tagset/dotted';
import type { Analysis } from '../analysis';
import { tokensIn, tokensOf } from '../places';
import { inSlices } from '../slices';
import { counted } from '../wording';
import { rewriting, type Change, type FixProvider } from './fix';

/** Chosen readings and those that are still right stay as they are written. */
function refreshed(token: Token, fresh: readonly LemmaAndTag[]): WantedReading[] {
  const isFresh = ({ lemma, tag }: LemmaAndTag): boolean =>
    expandDots(tag).every((member) => fresh.some((reading) => covers(reading, { lemma, tag: member })));
  return addReadings(
    unchanged(token.readings).filter((reading) => reading.chosen || isFresh(reading)),
    fresh,
  );
}

async function reanalysing(analysis: Analysis, model: Model, signal: AbortSignal): Promise<Change> {
  const edits: TextEdit[] = [];
  let changed = 0;
  await inSlices(tokensIn(analysis.corpus, { start: 0, end: Infinity }), signal, (place) => {
    const { block, token, index } = place;
    // What the file says of an unknown word is worth more than guesses.
    if (block.broken || (token.readings.length > 0 && !model.knows(token.form))) return;
    const fresh = model
      .readingsOf(token.form, index === firstWordIndex(tokensOf(block)))
      .map(({ lemma, tag }) => ({ lemma, tag: tag.text }));
    const own = rewriting(analysis, place, refreshed(token, fresh)).edits;
    edits.push(...own);
    if (own.length > 0) changed++;
  });
  const summary =
    changed > 0
      ? `Refreshed the readings of ${counted(changed, 'token')}. Every choice is kept.`
      : 'The reading lists are up to date.';
  return { edits, summary };
}

export const reanalyse: FixProvider = ({ analysis }) => {
  const { model } = analysis;
  if (!model || !analysis.format.holdsReadingLists) return [];
  return [
    {
      id: 'reanalyse',
      title: 'Reanalyse the document',
      standing: 'source',
      size: analysis.corpus.blocks.reduce((sum, block) => sum + tokensOf(block).length, 0),
      change: (signal) => reanalysing(analysis, model, signal),
    },
  ];
};
