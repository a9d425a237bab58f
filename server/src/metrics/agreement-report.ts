import type { LemmaAndTag } from '../corpus/choice';
import type { CorpusPlace } from '../corpus/position';
import type { Columns } from '../corpus/token';

/** What `disamb compare --json` prints. Shares are from 0 to 1, and null where the data leave them undefined. */

export interface PairFigures {
  readonly annotators: readonly [string, string];
  readonly tokens: number;
  readonly observed: number | null;
  readonly kappa: number | null;
}

export interface Agreement {
  /** How many tokens two or more annotators gave a value. */
  readonly tokens: number;
  readonly observed: number | null;
  /** The mean of Cohen's kappa over the pairs of annotators. */
  readonly kappa: number | null;
  readonly alpha: number | null;
  readonly pairs: readonly PairFigures[];
}

export interface AnnotatorSummary {
  readonly name: string;
  readonly file: string;
  readonly tagset: string;
  readonly tokens: number;
  readonly decided: number;
}

/** The columns of CoNLL-U that an annotator has filled besides those of the tag. */
export type OtherColumns = Partial<Columns>;

/** One annotator's tokens in a stretch of text: none if their file lacks it. */
export interface Version {
  readonly annotator: string;
  readonly tokens: readonly {
    readonly form: string;
    /** The chosen ones, undotted, and in the tagset of the first file where it has them. */
    readonly readings: readonly LemmaAndTag[];
    readonly columns?: OtherColumns;
  }[];
  /** Present only where the annotators disagree on the sentence break. */
  readonly startsSentence?: boolean;
}

/** Where several kinds apply, the first is reported. */
export type DisagreementKind = 'text' | 'segmentation' | 'tag' | 'lemma' | 'columns' | 'sentence';

/** Its place and its text are those of the first annotator. */
export interface Disagreement extends CorpusPlace {
  readonly kind: DisagreementKind;
  readonly before: string;
  readonly text: string;
  readonly after: string;
  readonly versions: readonly Version[];
}

/** Text that one annotator has and another lacks. */
export interface Omission extends CorpusPlace {
  readonly lackedBy: string;
  readonly tokens: number;
  /** The start of the omitted text. */
  readonly text: string;
}

/** What a merge makes of the first annotator's tokens. */
export interface Outcome {
  readonly agreed: number;
  /** Decided by just one annotator. */
  readonly unopposed: number;
  readonly disputed: number;
  /** Decided by nobody. */
  readonly undecided: number;
}

export interface ComparisonReport {
  readonly annotators: readonly AnnotatorSummary[];
  readonly tag: Agreement;
  readonly class: Agreement;
  readonly lemma: Agreement;
  /** Of UPOS, XPOS and FEATS, those that are not in the tag and that two annotators have filled. */
  readonly columns?: Readonly<Record<string, Agreement>>;
  /** By their names in the tagset. */
  readonly attributes: Readonly<Record<string, Agreement & { readonly gloss: string }>>;
  /** The shares of tokens, and of sentence breaks, that the other annotator of a pair has too. */
  readonly segmentation: { readonly tokens: number | null; readonly sentences: number | null };
  readonly outcome: Outcome;
  readonly disagreements: readonly Disagreement[];
  readonly omissions: readonly Omission[];
}
