import type { Analysis } from './analysis';
import { tokensOutwards } from './places';
import { inSlices } from './slices';

/** More than a screen shows, in any format. */
const NEAR_TOKENS = 200;
const REPORT_INTERVAL_MS = 1000;

/**
 * Judges and checks a whole document, from the focus outwards. What earlier sweeps did costs nothing again.
 * It reports once the text near the focus is done, then every so often, and at the end.
 */
export async function sweep(
  analysis: Analysis,
  focus: number,
  signal: AbortSignal,
  report: (complete: boolean) => void,
): Promise<void> {
  const { corpus } = analysis;
  let near = 0;
  let isEnough = (): boolean => ++near >= NEAR_TOKENS;
  for (let complete = false; !complete;) {
    await inSlices(tokensOutwards(corpus, focus), signal, (place) => {
      analysis.judge(place);
      return !isEnough();
    });
    await inSlices(corpus.blocks, signal, (block) => void analysis.review(block));
    signal.throwIfAborted();
    complete = corpus.blocks.every((block) => analysis.isJudged(block));
    report(complete);
    const deadline = performance.now() + REPORT_INTERVAL_MS;
    isEnough = () => performance.now() >= deadline;
  }
}
