import type { VoteEvent } from '../voters/vote-event';
import type { AccuracyReport } from './accuracy-report';

/** What an evaluation finds. `disamb eval --json` prints it, so its names are public. */

/** From 0 to 1, and null where there was nothing to measure. */
export type Share = number | null;

/** The rows of Kuta et al.'s Table 4. */
export type Category =
  | 'all'
  | 'known'
  | 'unknown'
  | 'ambiguous'
  | 'wordSegments'
  | 'wordSegmentsWithKnownTags'
  | 'wordSegmentsWithUnknownTags'
  | 'unknownWordSegments'
  | 'sentences';

export interface Measure {
  readonly count: number;
  readonly accuracy: Share;
  /** The standard deviation over folds. */
  readonly deviation?: number;
}

/** A category is missing where it cannot be measured, as `known` cannot for a predicted file. */
export type Breakdown = Partial<Record<Category, Measure>>;

export interface TagScore {
  readonly tag: string;
  readonly gold: number;
  readonly predicted: number;
  readonly precision: Share;
  readonly recall: Share;
}

/** A token that was given a wrong tag. Lines and columns start at 1. */
export interface Mistake {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly before: string;
  readonly form: string;
  readonly after: string;
  readonly gold: string;
  readonly predicted: string;
}

export interface ConfusionCell {
  /** The empty string stands for no value. */
  readonly gold: string;
  readonly predicted: string;
  readonly count: number;
  /** Indices into the report's `mistakes`, where it has them. There may be fewer than `count`. */
  readonly mistakes?: readonly number[];
}

/** The class comes first, under the name `class`. */
export interface AttributeScore extends Measure {
  readonly attribute: string;
  readonly title: string;
  /** The values that occur, in the tagset's order. */
  readonly values: readonly string[];
  readonly confusion: readonly ConfusionCell[];
}

/** A paired test of whether two systems differ on the same sentences. */
export interface Significance {
  readonly against: string;
  /** This one's accuracy less the other's. */
  readonly difference: number;
  readonly pValue: number;
}

export interface MemberScore {
  readonly name: string;
  readonly categories: Breakdown;
  /** The test against the best member. Missing for that member itself. */
  readonly significance?: Significance;
}

export interface VoterScore extends MemberScore {
  /** Whether the model votes this way. */
  readonly inUse: boolean;
  /** The share of the best member's errors that it saves. */
  readonly errorReduction: Share;
  /** How many tokens had each kind of tie or fallback (Kuta et al.'s Tables 9 and 10). */
  readonly incidents: Partial<Record<VoteEvent, number>>;
}

/** The rows of Kuta et al.'s Table 6. */
export type VotingScheme =
  'allAgreeRight' | 'majorityRight' | 'rightButTied' | 'minorityRight' | 'varyAllWrong' | 'allAgreeWrong';

export interface EnsembleScore {
  readonly members: readonly MemberScore[];
  readonly bestMember: string;
  readonly voters: readonly VoterScore[];
  /** How often at least one member was right. */
  readonly theoreticalLimit: Share;
  /** [B][A] the share of A's errors that B avoids, in the order of `members` (Table 7). */
  readonly complementarity: readonly (readonly Share[])[];
  readonly schemes: Readonly<Record<VotingScheme, Share>>;
}

/** What accepting every suggestion from a confidence upwards gives. */
export interface OperatingPoint {
  readonly threshold: number;
  readonly precision: number;
  /** The share of all tokens. */
  readonly accepted: number;
}

export interface ReliabilityBin {
  readonly count: number;
  /** The mean confidence in the bin. */
  readonly confidence: number;
  readonly accuracy: number;
}

export interface FoldScores {
  readonly count: number;
  /** [fold] */
  readonly tag: readonly number[];
  readonly deviation: { readonly tag: number; readonly class: number; readonly lemma: number };
}

export interface Subject {
  readonly kind: 'model' | 'predicted' | 'folds' | 'held-out';
  /** The model's or the predicted file's base name. For folds, the taggers and the voter. */
  readonly name: string;
  /** The base names of the gold files. */
  readonly gold: readonly string[];
}

export interface EvaluationReport extends AccuracyReport {
  readonly subject: Subject;
  readonly categories: Breakdown;
  readonly attributes: readonly AttributeScore[];
  /** Most frequent first. */
  readonly tags: readonly TagScore[];
  /** Weak: a chosen tag is right. Strong: the chosen tags are just the right ones. */
  readonly correctness: {
    readonly weak: Share;
    readonly strong: Share;
    /** The tokens that have several tags, in the gold corpus or in the answer. */
    readonly several: number;
  };
  readonly folds?: FoldScores;
  /** With `--against`. */
  readonly significance?: Significance;
  readonly ensemble?: EnsembleScore;
  /** For each theme of a model that is split by theme. */
  readonly themes?: readonly (Measure & { readonly name: string })[];
  readonly reliability?: readonly ReliabilityBin[];
  /** Precision against the share accepted, thinned for drawing. */
  readonly acceptance?: readonly OperatingPoint[];
  /** Left out of `--json`. */
  readonly mistakes?: readonly Mistake[];
}
