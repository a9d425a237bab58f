import type { MemberScores } from '../learners/combine';
import type { Word } from '../morphology/word';
import type { Tag, Tagset } from '../tagset/tagset';
import type { VoteEvent } from './vote-event';

export type { MemberScores };

/** What voters know of a word. */
export interface VotedWord extends Pick<Word, 'lower' | 'count' | 'unknown'> {
  readonly candidates: readonly { readonly tag: Tag }[];
}

export interface Vote {
  /** [candidate], and last that of `unlisted`, if there is one. They sum to 1. */
  readonly probabilities: readonly number[];
  /** The winner, where it is no candidate. */
  readonly unlisted?: Tag;
  readonly events?: readonly VoteEvent[];
}

export type Voter = (memberScores: MemberScores, word: VotedWord) => Vote;

/** The tag that one voter picks for a token. */
export interface VoterChoice {
  readonly voter: string;
  readonly tag: Tag;
  readonly events: readonly VoteEvent[];
}

/** A token that the members were not trained on. */
export interface TuningToken {
  readonly word: VotedWord;
  readonly memberScores: MemberScores;
  /** The right tags, which need not be candidates. */
  readonly gold: readonly Tag[];
}

/** What each member proposed for the tokens of the tuning corpus, beside the right tag. A model file keeps it. */
export interface TuningTable {
  readonly members: number;
  /** The tags that the rows refer to by index. */
  readonly tags: readonly string[];
  /** [row] the hash of a lower-case form, in rising order. */
  readonly forms: Int32Array;
  /** [row] how many tokens are like this, the right tag, and each member's. */
  readonly rows: Int32Array;
}

export interface VoterContext {
  readonly tagset: Tagset;
  readonly seed: number;
  /** What the members proposed in cross-validation. It may be empty unless the voter learns from it. */
  readonly table: TuningTable;
}

/** A way to combine taggers. `Data` is what a model file keeps. */
export interface VoterKind<Data = unknown> {
  readonly name: string;
  /** One translated line for the list of voters. A function, as the language is set after modules load. */
  readonly description: () => string;
  /** Its training data: the table that cross-validation makes, or the held-out tokens. */
  readonly learnsFrom?: 'folds' | 'held-out';
  /** `heldOut` are tokens outside the tuning table, tagged by the finished members. */
  train(heldOut: readonly TuningToken[], context: VoterContext): Data;
  load(data: Data, context: VoterContext): Voter;
}
