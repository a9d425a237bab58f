import { sum } from '../base/collections';
import type { OperatingPoint, ReliabilityBin } from './report';

/** A suggestion's confidence, and whether it proved right. */
export interface ScoredSuggestion {
  readonly confidence: number;
  readonly right: boolean;
}

/** A threshold that no confidence reaches. */
export const NEVER = 2;

const BINS = 15;
const LARGEST_SAMPLE = 2 ** 18;
/** The least step along the share accepted that a picture can show. */
const DRAWN_STEP = 0.005;

/** Compares confidence with accuracy, in bins of equal width and in bounded memory. */
export class Reliability {
  /** Every prediction, until they are too many; from then on an evenly spread part. */
  sample: ScoredSuggestion[] = [];
  private stride = 1;
  private count = 0;
  private readonly sums = Array.from({ length: BINS }, () => ({ count: 0, confidence: 0, right: 0 }));

  add(prediction: ScoredSuggestion): void {
    const bin = this.sums[Math.min(Math.floor(prediction.confidence * BINS), BINS - 1)];
    bin.count++;
    bin.confidence += prediction.confidence;
    bin.right += Number(prediction.right);
    if (this.count++ % this.stride !== 0 || this.sample.push(prediction) < LARGEST_SAMPLE) return;
    this.sample = this.sample.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** The bins that are not empty, least confident first. */
  get bins(): ReliabilityBin[] {
    return this.sums
      .filter(({ count }) => count > 0)
      .map(({ count, confidence, right }) => ({
        count,
        confidence: confidence / count,
        accuracy: right / count,
      }));
  }

  /** The mean gap between confidence and accuracy, over the bins weighted by their tokens. */
  get expectedError(): number {
    return (
      sum(this.sums.map(({ confidence, right }) => Math.abs(confidence - right))) / Math.max(this.count, 1)
    );
  }
}

/**
 * The thresholds that no lower one beats in precision, lowest first. `assumedErrors` are added to those seen,
 * so that a handful of right answers cannot promise a high precision.
 */
export function precisionCurve(
  predictions: readonly ScoredSuggestion[],
  assumedErrors = 0,
): OperatingPoint[] {
  const sorted = predictions.toSorted((a, b) => b.confidence - a.confidence);
  const curve: OperatingPoint[] = [];
  let rightSoFar = 0;
  for (const [index, { confidence, right }] of sorted.entries()) {
    rightSoFar += Number(right);
    if (sorted[index + 1]?.confidence === confidence) continue;
    const precision = rightSoFar / (index + 1 + assumedErrors);
    while (curve.length > 0 && curve[curve.length - 1].precision <= precision) curve.pop();
    curve.push({ threshold: confidence, precision, accepted: (index + 1) / sorted.length });
  }
  return curve.reverse();
}

/** The point that accepts most while it keeps this precision. */
export function pointAt(curve: readonly OperatingPoint[], precision: number): OperatingPoint {
  return (
    curve.find((point) => point.precision >= precision) ?? { threshold: NEVER, precision: 1, accepted: 0 }
  );
}

/** As much of a curve as it takes to draw it, with both ends. */
export function thinned(curve: readonly OperatingPoint[]): OperatingPoint[] {
  let latest = Infinity;
  return curve.filter(({ accepted }, index) => {
    if (latest - accepted < DRAWN_STEP && index < curve.length - 1) return false;
    latest = accepted;
    return true;
  });
}
