import type { Word } from '../morphology/word';

/** [member][candidate] what each tagger gives one token. */
export type Ballots = readonly (readonly number[])[];

/** Gives [candidate] probabilities that sum to 1. */
export type Voter = (ballots: Ballots, word: Word) => readonly number[];

/** A token that the members were not trained on. */
export interface TuningToken {
  readonly word: Word;
  readonly ballots: Ballots;
  /** [candidate] whether it is right. None may be. */
  readonly gold: readonly boolean[];
}

/** A way to combine taggers. `Data` is what a model file keeps. */
export interface VoterKind<Data = unknown> {
  readonly name: string;
  train(tuning: readonly TuningToken[], members: number): Data;
  load(data: Data): Voter;
}
