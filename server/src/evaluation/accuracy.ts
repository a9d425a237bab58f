import { withoutHomonymSuffix, type LemmaAndTag } from '../corpus/choice';
import { expandDots } from '../tagset/dotted';
import type { Tagset } from '../tagset/tagset';
import type { Analysis } from '../morphology/dictionary';
import { expectedCalibrationError, pointAt, precisionCurve, type Prediction } from './reliability';

/** What was suggested for one token. */
export interface Answer {
  /** Undefined where nothing was. */
  readonly reading?: LemmaAndTag;
  /** True when no token of the answer has just the letters of this one. */
  readonly missegmented?: boolean;
  /** Whether the form is unknown to the model, if one ran. */
  readonly unknown?: boolean;
  /** The rest is known only where a model ran. */
  readonly model?: {
    readonly confidence: number;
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
  /** From plain text. `accuracy.tag` is then the lower bound, which counts a missegmented token as wrong. */
  readonly segmentation?: number | null;
  readonly lowerBound?: number | null;
  /** Counts it as right. */
  readonly upperBound?: number | null;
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
  readonly lowerBound?: number | null;
  readonly upperBound?: number | null;
}

const plainLemma = (lemma: string): string => withoutHomonymSuffix(lemma).normalize();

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

/** Tag accuracy, with the bounds of Radziszewski and Acedański (2012) for text that had to be segmented first. */
class Bounds {
  readonly lower = new Share();
  private readonly upper = new Share();

  add(right: boolean, missegmented: boolean): void {
    this.lower.add(right);
    this.upper.add(right || missegmented);
  }

  report(fromText: boolean): Pick<Subset, 'lowerBound' | 'upperBound'> {
    return fromText ? { lowerBound: this.lower.value, upperBound: this.upper.value } : {};
  }

  subset(fromText: boolean): Subset {
    return { tokens: this.lower.total, tag: this.lower.value, ...this.report(fromText) };
  }
}

/** Scores answers against gold. Where several readings are chosen, any of them is right. */
export class AccuracyTally {
  private readonly tags = new Bounds();
  private readonly known = new Bounds();
  private readonly unknown = new Bounds();
  private readonly classes = new Share();
  private readonly lemmas = new Share();
  private readonly segmented = new Share();
  private readonly recalled = new Share();
  readonly predictions: Prediction[] = [];

  constructor(
    private readonly tagset: Tagset,
    private readonly fromText = false,
  ) {}

  /** A token with no gold reading is not counted. One whose gold tag is outside the tagset is. */
  add(gold: readonly LemmaAndTag[], { reading, missegmented = false, unknown, model }: Answer): void {
    if (gold.length === 0) return;
    const tags = gold.flatMap(({ tag }) => expandDots(tag));
    const right = reading !== undefined && tags.includes(expandDots(reading.tag)[0]);
    this.tags.add(right, missegmented);
    this.segmented.add(!missegmented);
    this.classes.add(
      reading !== undefined &&
        tags.some((tag) => this.tagset.classNameIn(tag) === this.tagset.classNameIn(reading.tag)),
    );
    this.lemmas.add(
      gold.some(({ lemma }) => reading !== undefined && plainLemma(lemma) === plainLemma(reading.lemma)),
    );
    if (unknown !== undefined) (unknown ? this.unknown : this.known).add(right, missegmented);
    if (!model) return;
    this.recalled.add(model.candidates.some(({ tag }) => tags.includes(tag.text)));
    this.predictions.push({ confidence: model.confidence, right });
  }

  report(promise?: { readonly precision: number; readonly threshold: number }): AccuracyReport {
    const { fromText } = this;
    const basics = {
      tokens: this.tags.lower.total,
      accuracy: { tag: this.tags.lower.value, class: this.classes.value, lemma: this.lemmas.value },
      segmentation: fromText ? this.segmented.value : undefined,
      ...this.tags.report(fromText),
    };
    if (!promise) return basics;
    const precision = new Share();
    for (const { confidence, right } of this.predictions)
      if (confidence >= promise.threshold) precision.add(right);
    return {
      ...basics,
      known: this.known.subset(fromText),
      unknown: this.unknown.subset(fromText),
      candidateRecall: this.recalled.value,
      calibration: {
        expectedError: expectedCalibrationError(this.predictions),
        targetPrecision: promise.precision,
        acceptable: pointAt(precisionCurve(this.predictions), promise.precision).accepted,
        threshold: promise.threshold,
        accepted: this.predictions.length > 0 ? precision.total / this.predictions.length : null,
        precision: precision.value,
      },
    };
  }
}
