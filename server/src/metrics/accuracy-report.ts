/** Shares are from 0 to 1, and null where there was nothing to measure. */
export interface AccuracyReport {
  readonly tokens: number;
  readonly accuracy: {
    readonly tag: number | null;
    readonly class: number | null;
    readonly lemma: number | null;
  };
  /** Only where the gold corpus has UPOS. */
  readonly columns?: ColumnScores;
  readonly known?: Subset;
  readonly unknown?: Subset;
  /** Only from plain text. `accuracy.tag` is then the lower bound: a missegmented token is wrong. */
  readonly segmentation?: number | null;
  /** Only from plain text. */
  readonly segmented?: SegmentationScores;
  readonly lowerBound?: number | null;
  /** Tag accuracy with a missegmented token counted as right. */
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

/** F1 as in the CoNLL 2018 task, which on gold tokens is accuracy. A column that the gold corpus leaves empty has none. */
export interface ColumnScores {
  readonly words: number;
  readonly upos: number;
  readonly xpos?: number;
  readonly ufeats?: number;
  readonly allTags: number;
  readonly lemmas?: number;
}

export interface SegmentationScores {
  readonly words: UnitScores;
  readonly sentences: UnitScores;
}

/** How many the gold corpus has, how many were found, and how many are in both. */
export interface UnitScores {
  readonly gold: number;
  readonly found: number;
  readonly right: number;
  readonly f1: number;
}

export interface Subset {
  readonly tokens: number;
  readonly tag: number | null;
  readonly lowerBound?: number | null;
  readonly upperBound?: number | null;
}
