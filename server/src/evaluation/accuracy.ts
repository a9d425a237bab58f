import type { Analysis } from '../morphology/dictionary';
import { expectedCalibrationError, pointAt, precisionCurve, type Prediction } from './reliability';

/** What was suggested for one token. */
export interface Answer {
  /** Undefined where nothing was. */
  readonly reading?: Analysis;
  /** The rest is known only where a model ran. */
  readonly model?: {
    readonly confidence: number;
    readonly unknown: boolean;
    readonly candidates: readonly Analysis[];
  };
}

/** Shares are from 0 to 1, and null where there was nothing to measure. */
export interface AccuracyReport {
  readonly tokens: number;
  readonly accuracy: {
    readonly tag: number | null;
    readonly class: number | null;
    readonly lemma: number | null;
  };
  readonly known?: Subset;
  readonly unknown?: Subset;
  /** How often the right tag was a candidate. */
  readonly candidateRecall?: number | null;
  readonly calibration?: {
    readonly expectedError: number;
    readonly targetPrecision: number;
    /** The most that any threshold accepts of these tokens at that precision. */
    readonly acceptable: number;
    /** What the model's own threshold does here. */
    readonly threshold: number;
    readonly accepted: number | null;
    readonly precision: number | null;
  };
}

interface Subset {
  readonly tokens: number;
  readonly tag: number | null;
}

class Share {
  total = 0;
  private hits = 0;

  add(hit: boolean): void {
    this.total++;
    if (hit) this.hits++;
  }

  get value(): number | null {
    return this.total > 0 ? this.hits / this.total : null;
  }
}

/** Scores answers against gold. Where several readings are chosen, any of them is right. */
export class AccuracyTally {
  private readonly tags = new Share();
  private readonly classes = new Share();
  private readonly lemmas = new Share();
  private readonly known = new Share();
  private readonly unknown = new Share();
  private readonly recalled = new Share();
  readonly predictions: Prediction[] = [];

  /** A token with no gold reading is not counted. */
  add(gold: readonly Analysis[], { reading, model }: Answer): void {
    if (gold.length === 0) return;
    const right = gold.some(({ tag }) => tag === reading?.tag);
    this.tags.add(right);
    this.classes.add(gold.some(({ tag }) => tag.classIndex === reading?.tag.classIndex));
    this.lemmas.add(gold.some(({ lemma }) => lemma.normalize() === reading?.lemma.normalize()));
    if (!model) return;
    (model.unknown ? this.unknown : this.known).add(right);
    this.recalled.add(gold.some(({ tag }) => model.candidates.some((candidate) => candidate.tag === tag)));
    this.predictions.push({ confidence: model.confidence, right });
  }

  report(promise?: { readonly precision: number; readonly threshold: number }): AccuracyReport {
    const basics = {
      tokens: this.tags.total,
      accuracy: { tag: this.tags.value, class: this.classes.value, lemma: this.lemmas.value },
    };
    if (!promise) return basics;
    const precision = new Share();
    for (const { confidence, right } of this.predictions)
      if (confidence >= promise.threshold) precision.add(right);
    return {
      ...basics,
      known: { tokens: this.known.total, tag: this.known.value },
      unknown: { tokens: this.unknown.total, tag: this.unknown.value },
      candidateRecall: this.recalled.value,
      calibration: {
        expectedError: expectedCalibrationError(this.predictions),
        targetPrecision: promise.precision,
        acceptable: pointAt(precisionCurve(this.predictions), promise.precision).accepted,
        threshold: promise.threshold,
        accepted: basics.tokens > 0 ? precision.total / basics.tokens : null,
        precision: precision.value,
      },
    };
  }
}
