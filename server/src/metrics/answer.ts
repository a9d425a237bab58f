import type { LemmaAndTag } from '../corpus/choice';
import type { Written } from '../corpus/multiwords';
import type { Position } from '../corpus/position';
import type { Columns } from '../corpus/token';
import type { ParsedReading } from '../morphology/dictionary';
import { expandDots } from '../tagset/dotted';
import type { Tagset } from '../tagset/tagset';
import type { VoteEvent } from '../voters/vote-event';
import type { Found } from './segmentation';

/** What goes into an evaluation. */

/** A word as CoNLL-U has it. */
export interface WordColumns extends Columns {
  readonly lemma: string;
}

export interface TestToken extends Written {
  /** A token with none is not scored. */
  readonly gold: readonly LemmaAndTag[];
  readonly goldColumns?: WordColumns;
}

export interface TestSentence {
  readonly file: string;
  readonly tokens: readonly TestToken[];
  readonly startsParagraph: boolean;
  /** Where the form of the token with this index is in the file. */
  position(token: number): Position;
}

/** What was suggested for one token. */
export interface Answer {
  /** Undefined where nothing was. */
  readonly reading?: LemmaAndTag;
  /** Further tags, where several were chosen. */
  readonly alsoChosen?: readonly string[];
  /** True when no token of the answer has just the letters of this one. */
  readonly missegmented?: boolean;
  /** How many tokens of the answer start within this one, where that may not be 1. */
  readonly tokensStarting?: number;
  /** Worked out only if the gold corpus has columns to compare. */
  readonly columns?: () => WordColumns;
  /** Whether the form is an unknown word. This and the fields below are set only where a model ran. */
  readonly unknown?: boolean;
  /** The tags that the model has for the form without guessing. */
  readonly knownTags?: readonly string[];
  readonly proposals?: Proposals;
  readonly model?: {
    readonly confidence: number;
    /** Whether that reaches the model's threshold. */
    readonly confident?: boolean;
    readonly candidates: readonly ParsedReading[];
  };
}

/** The tag that each member and each voter of an ensemble gave a token, in one order for the whole sentence. */
export interface Proposals {
  readonly members: readonly Proposal[];
  readonly voters: readonly Proposal[];
}

export interface Proposal {
  readonly name: string;
  /** Undefined for a missegmented token. */
  readonly tag?: string;
  readonly incidents?: readonly VoteEvent[];
}

/** One system's answers for a sentence. */
export interface SentenceAnswers {
  /** [token] */
  readonly answers: readonly Answer[];
  /** Whether the sentence itself was found. Only from plain text. */
  readonly found?: Found;
  /** The tagset of both the answers and the gold readings. */
  readonly tagset: Tagset;
  /** The theme whose model answered, in a model that is split by theme. */
  readonly theme?: string;
}

export function goldTags(gold: readonly LemmaAndTag[]): string[] {
  return gold.flatMap(({ tag }) => expandDots(tag));
}

/** The tag that is scored: the first, if the answer is dotted. */
export function tagOf({ reading }: Answer): string | undefined {
  return reading && expandDots(reading.tag)[0];
}

export function isRight(tag: string | undefined, gold: readonly string[]): boolean {
  return tag !== undefined && gold.includes(tag);
}
