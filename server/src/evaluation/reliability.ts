/** A suggestion's confidence, and whether it proved right. */
export interface Prediction {
  readonly confidence: number;
  readonly right: boolean;
}

/** What accepting every suggestion from a confidence upwards gives. */
export interface OperatingPoint {
  readonly threshold: number;
  readonly precision: number;
  /** The share of all tokens. */
  readonly accepted: number;
}

/** A threshold that no confidence reaches. */
export const NEVER = 2;

const BINS = 15;

/** The mean gap between confidence and accuracy, over bins of equal width weighted by their tokens. */
export function expectedCalibrationError(predictions: readonly Prediction[]): number {
  const gaps = new Array<number>(BINS).fill(0);
  for (const { confidence, right } of predictions)
    gaps[Math.min(Math.floor(confidence * BINS), BINS - 1)] += confidence - Number(right);
  return gaps.reduce((total, gap) => total + Math.abs(gap), 0) / Math.max(predictions.length, 1);
}

/**
 * The thresholds that no lower one beats in precision, lowest first. `assumedErrors` are added to those seen,
 * so that a handful of right answers cannot promise a high precision.
 */
export function precisionCurve(predictions: readonly Prediction[], assumedErrors = 0): OperatingPoint[] {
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
