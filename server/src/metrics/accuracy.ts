import { withoutHomonymSuffix, type LemmaAndTag } from '../corpus/choice';
import type { Tagset } from '../tagset/tagset';
import type { AccuracyReport, Subset } from './accuracy-report';
import { goldTags, isRight, tagOf, type Answer } from './answer';
import { pointAt, precisionCurve, Reliability, type ScoredSuggestion } from './reliability';
import type { FoldScores } from './report';
import { Score, shareOf } from './score';

const plainLemma = (lemma: string): string => withoutHomonymSuffix(lemma).normalize();

/** Tag accuracy, with the bounds of Radziszewski and Acedański (2012) for text that had to be segmented first. */
class Bounds {
  readonly lower = new Score();
  private readonly upper = new Score();

  add(right: boolean, missegmented: boolean, fold: number): void {
    this.lower.add(right, fold);
    this.upper.add(right || missegmented);
  }

  report(fromText: boolean): Pick<Subset, 'lowerBound' | 'upperBound'> {
    return fromText ? { lowerBound: this.lower.value, upperBound: this.upper.value } : {};
  }

  subset(fromText: boolean): Subset {
    return { tokens: this.lower.total, tag: this.lower.value, ...this.report(fromText) };
  }
}

/** The precision that a model aims at, and the confidence from which it expects to reach it. */
export interface PrecisionTarget {
  readonly precision: number;
  readonly threshold: number;
}

/** Scores answers against gold. Where several readings are chosen, any of them is right. */
export class AccuracyTally {
  readonly reliability = new Reliability();
  private readonly tags = new Bounds();
  private readonly known = new Bounds();
  private readonly unknown = new Bounds();
  private readonly classes = new Score();
  private readonly lemmas = new Score();
  private readonly segmented = new Score();
  private readonly recalled = new Score();
  private readonly confident = new Score();

  constructor(
    private readonly tagset: Tagset,
    private readonly fromText = false,
  ) {}

  get predictions(): readonly ScoredSuggestion[] {
    return this.reliability.sample;
  }

  /** A token with no gold reading is not counted. One whose gold tag is outside the tagset is. */
  add(gold: readonly LemmaAndTag[], answer: Answer, fold = 0): void {
    if (gold.length === 0) return;
    const { reading, missegmented = false, unknown, model } = answer;
    const tags = goldTags(gold);
    const right = isRight(tagOf(answer), tags);
    this.tags.add(right, missegmented, fold);
    this.segmented.add(!missegmented);
    this.classes.add(
      reading !== undefined &&
        tags.some((tag) => this.tagset.classNameIn(tag) === this.tagset.classNameIn(reading.tag)),
      fold,
    );
    this.lemmas.add(
      gold.some(({ lemma }) => reading !== undefined && plainLemma(lemma) === plainLemma(reading.lemma)),
      fold,
    );
    if (unknown !== undefined) (unknown ? this.unknown : this.known).add(right, missegmented, fold);
    if (!model) return;
    this.recalled.add(model.candidates.some(({ tag }) => tags.includes(tag.text)));
    this.reliability.add({ confidence: model.confidence, right });
    if (model.confident) this.confident.add(right);
  }

  report(target?: PrecisionTarget): AccuracyReport {
    const { fromText } = this;
    const basics = {
      tokens: this.tags.lower.total,
      accuracy: { tag: this.tags.lower.value, class: this.classes.value, lemma: this.lemmas.value },
      segmentation: fromText ? this.segmented.value : undefined,
      ...this.tags.report(fromText),
    };
    if (!target) return basics;
    return {
      ...basics,
      known: this.known.subset(fromText),
      unknown: this.unknown.subset(fromText),
      candidateRecall: this.recalled.value,
      calibration: {
        expectedError: this.reliability.expectedError,
        targetPrecision: target.precision,
        acceptable: pointAt(precisionCurve(this.predictions), target.precision).accepted,
        threshold: target.threshold,
        accepted: shareOf(this.confident.total, this.recalled.total),
        precision: this.confident.value,
      },
    };
  }

  /** Undefined with fewer than two folds. */
  get folds(): FoldScores | undefined {
    const tag = this.tags.lower.byFold;
    if (tag.length < 2) return undefined;
    const spread = ({ deviation }: Score): number => deviation ?? 0;
    return {
      count: tag.length,
      tag,
      deviation: { tag: spread(this.tags.lower), class: spread(this.classes), lemma: spread(this.lemmas) },
    };
  }
}
