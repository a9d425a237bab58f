import { decidedTokens, type DecidedSentence } from '../operations/train-sentences';
import type { DocumentAnalysis } from './document-analysis';

/** A document's sentences that have a choice, up to so many tokens: back from the block `last`, and then on from it. */
export function decidedSentences(
  { corpus, lines }: DocumentAnalysis,
  path: string,
  mostTokens: number,
  last = -1,
): DecidedSentence[] {
  const sentences: DecidedSentence[] = [];
  for (let step = 0, count = 0; step < corpus.blocks.length && count < mostTokens; step++) {
    const index = step <= last ? last - step : step;
    const tokens = decidedTokens(corpus.blocks[index]);
    if (!tokens) continue;
    sentences.push({ path, line: lines.positionAt(corpus.startOf(index)).line + 1, tokens });
    count += tokens.length;
  }
  return sentences;
}
