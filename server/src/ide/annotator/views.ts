import type { LemmaAndTag } from '../../corpus/choice';
import type { Side } from '../../corpus/conflicts';
import type { Columns } from '../../corpus/token';

/** The data that the annotation editor is sent. Plain data: every string is text, never markup. */

/** Counted from 0, in one version of a document. */
export interface Address {
  readonly sentence: number;
  readonly token: number;
}

/**
 * - `suggested`: undecided, with a confident suggestion. `doubtful`: undecided, without one.
 * - `suspicious`: decided, but the model doubts the choice.
 * - `invalid`: it has a tag outside the tagset, or another problem.
 * - `ruled-out`: it is off the chosen segmentation.
 */
export type TokenStatus = 'decided' | 'suggested' | 'doubtful' | 'suspicious' | 'invalid' | 'ruled-out';

export interface TokenView {
  readonly form: string;
  readonly spaceBefore: boolean;
  readonly status: TokenStatus;
  /** The lemma and tag of the choice, else of the suggestion, else empty. */
  readonly lemma: string;
  readonly tag: string;
  /** Its UPOS and features in short, in a file that has them: `NOUN Dat Fem Sing`. */
  readonly features?: string;
  /** How many readings are chosen. */
  readonly chosen: number;
  /** The probability of the reading shown. Missing with no model. */
  readonly probability?: number;
  /** On the first word of a multiword token: how that is written, and how many words it has. */
  readonly multiword?: { readonly form: string; readonly words: number };
  /** Only where segmentations compete. Tokens of one stretch are adjacent and share its number. */
  readonly rival?: {
    readonly stretch: number;
    /** Whether it lies on the chosen path, or failing that the suggested one. */
    readonly onPath: boolean;
  };
}

export interface SentenceView {
  readonly index: number;
  readonly startsParagraph: boolean;
  readonly tokens: readonly TokenView[];
  /** A sentence that cannot be read has no tokens, but this. The line counts from 1. */
  readonly broken?: { readonly message: string; readonly line: number; readonly text: string };
}

/** The class of a tag, or one of its values. */
export interface PartView {
  readonly attribute: string;
  readonly attributeGloss: string;
  readonly value: string;
  readonly gloss: string;
  /** Stands for the value in a short label, where that would not be understood by itself. */
  readonly brief?: string;
}

export interface ReadingView {
  readonly lemma: string;
  readonly tag: string;
  /** The class first. Empty when the tagset is unknown. */
  readonly parts: readonly PartView[];
  /** Present just where the parts are UPOS and features. It is empty in a file that has none. */
  readonly xpos?: string;
  readonly probability?: number;
  readonly chosen: boolean;
  /** Whether the file lists it. Choosing one that it does not adds it. */
  readonly listed: boolean;
  /** What a filter can match besides the lemma: the values, and their glosses in each language. */
  readonly keywords: readonly string[];
}

export interface AttributeOdds {
  readonly gloss: string;
  /** Likeliest first. */
  readonly values: readonly {
    readonly value: string;
    readonly gloss: string;
    readonly probability: number;
  }[];
}

export interface Vote {
  readonly tagger: string;
  readonly tag: string;
  /** Whether the tag is that of the likeliest reading. */
  readonly agrees: boolean;
}

/** One way to split the stretch of text that the token lies in. */
export interface SegmentationView {
  readonly forms: readonly string[];
  readonly probability?: number;
  readonly chosen: boolean;
  /** Whether the token is among the forms. */
  readonly own: boolean;
  /** A token that only this segmentation has, to go to. */
  readonly token: number;
}

/** What is wrong with a token, and the ways to fix it. */
export interface ProblemView {
  readonly message: string;
  readonly fixes: readonly { readonly id: string; readonly title: string }[];
}

/** What one annotator chose, in a file that was merged from several annotations. */
export interface Opinion {
  readonly annotator: string;
  /** Empty where the annotator left the token undecided, or segmented the text differently. */
  readonly readings: readonly LemmaAndTag[];
  readonly columns?: Partial<Columns>;
  /** Their forms, where they segmented or spelled it otherwise. Empty where their file lacks the text. */
  readonly forms?: readonly string[];
  /** Present only where the annotators disagree on the sentence break. */
  readonly startsSentence?: boolean;
}

export interface DependencyView {
  readonly relation: string;
  /** `token` is its index in the sentence. Missing for the root. */
  readonly head?: { readonly token: number; readonly form: string };
}

export interface TokenDetail {
  readonly form: string;
  readonly dependency?: DependencyView;
  /** Likeliest first. */
  readonly readings: readonly ReadingView[];
  /** The class first. */
  readonly odds: readonly AttributeOdds[];
  readonly votes: readonly Vote[];
  readonly opinions?: readonly Opinion[];
  readonly segmentations: readonly SegmentationView[];
  readonly faults: readonly ProblemView[];
  /** Whether its readings are guessed. */
  readonly unknown: boolean;
}

export interface Example {
  readonly uri: string;
  /** The name of the file. */
  readonly file: string;
  /** Counted from 0. */
  readonly line: number;
  readonly before: string;
  readonly form: string;
  readonly after: string;
}

/** How a form was tagged elsewhere in the workspace. */
export interface Precedents {
  /** Commonest first. */
  readonly usages: readonly {
    readonly lemma: string;
    readonly tag: string;
    readonly count: number;
    readonly examples: readonly Example[];
  }[];
  /** False while files are still being read. */
  readonly complete: boolean;
}

export interface Counts {
  readonly sentences: number;
  readonly tokens: number;
  readonly undecided: number;
  readonly doubts: number;
  /** False while the model is still at work, and `doubts` may grow. */
  readonly complete: boolean;
}

export type Order = 'undecided' | 'doubtful' | 'least-certain' | 'review';

/** A way to go on with a tag that is being typed. */
export interface TagCompletion {
  /** The whole tag so far, once this is taken. */
  readonly text: string;
  readonly value: string;
  readonly gloss: string;
}

/** What one side of a merge has in the disputed place. */
export interface VersionView {
  readonly label: string;
  readonly tokens: readonly {
    readonly form: string;
    readonly chosen: readonly (LemmaAndTag & { readonly gloss: string })[];
  }[];
  /** The lines of the file that the other side lacks. */
  readonly lines: readonly string[];
  /** How many of each are left out. */
  readonly moreTokens: number;
  readonly moreLines: number;
}

/** The next thing to settle after a git merge: one token of a conflict, or else all of it. */
export interface ConflictView {
  /** Changes with the text of its sentence. */
  readonly id: number;
  readonly sentence: number;
  readonly offset: number;
  /** Counted from 1. */
  readonly line: number;
  /** How many conflicts the file has. */
  readonly count: number;
  /** The disputed words and those around them, on our side. */
  readonly before: string;
  readonly forms: string;
  readonly after: string;
  readonly sides: readonly (VersionView & { readonly side: Side })[];
  /** What both sides started from, if the file tells. */
  readonly ancestor?: VersionView;
}
