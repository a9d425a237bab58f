import { inSlices, letRequestsIn } from '../tasks/time-slicer';
import type { DocumentAnalysis } from './document-analysis';
import { tokensOutwards, type TokenPlace } from './places';

/** More than a screen shows, in any format. */
const NEAR_TOKENS = 200;
const REPORT_INTERVAL_MS = 1000;

export interface SweepOptions {
  /** The offset to start from. */
  readonly focus: number;
  readonly signal: AbortSignal;
  /** Called once the text near the focus is done, then every so often, and at the end. */
  report(complete: boolean): void;
  /** How long the first report may wait for more than the sentence at the focus. */
  readonly patienceMs?: number;
  /** Resolves when the text far from the focus may have some time. */
  readonly idle?: () => Promise<void>;
}

/** Predicts and checks a whole document, from the focus outwards. Earlier results are reused. */
export async function sweep(analysis: DocumentAnalysis, options: SweepOptions): Promise<void> {
  const { corpus } = analysis;
  const { focus, signal, report, patienceMs = Infinity, idle = letRequestsIn } = options;

  async function advance(
    places: Iterable<TokenPlace>,
    mostTokens: number,
    mostMs: number,
    rest: () => Promise<void>,
  ): Promise<boolean> {
    const deadline = performance.now() + mostMs;
    let seen = 0;
    const predict = (place: TokenPlace): boolean => {
      analysis.predict(place);
      return ++seen < mostTokens && performance.now() < deadline;
    };
    await inSlices(places, signal, predict, rest);
    // When no edit is waiting, this may be the first pass over the blocks, which has to parse them.
    await inSlices(analysis.reviewing(), signal, () => true, patienceMs === Infinity ? idle : rest);
    signal.throwIfAborted();
    const complete = analysis.isAllPredicted();
    report(complete);
    return complete;
  }

  let complete = await advance(tokensOutwards(corpus, focus), NEAR_TOKENS, patienceMs, letRequestsIn);
  // Never closed, so that each round goes on where the last one stopped.
  const unpredicted = tokensOutwards(corpus, focus, (block) => analysis.isPredicted(block));
  const remaining = { [Symbol.iterator]: () => ({ next: () => unpredicted.next() }) };
  while (!complete) {
    await idle();
    complete = await advance(remaining, Infinity, REPORT_INTERVAL_MS, idle);
  }
}
