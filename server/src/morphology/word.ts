import type { Tag } from '../tagset/tagset';
import type { ParsedReading } from './dictionary';
import type { Spelling } from './spelling';

/** Where a candidate comes from. `recased` is the dictionary's entry for another letter case. */
export type Source = 'dictionary' | 'recased' | 'lexicon' | 'guesser';

export interface WeightedLemma {
  readonly lemma: string;
  /** The probability of the lemma, given the form and the tag. */
  readonly share: number;
}

/** A tag that a token may have. Taggers choose among tags; lemmas follow. */
export interface Candidate {
  readonly tag: Tag;
  /** Likeliest first. */
  readonly lemmas: readonly WeightedLemma[];
  readonly source: Source;
  /** A rough probability of the tag given the form alone. */
  readonly prior: number;
  /** How often training chose the likeliest lemma in this class. */
  readonly lemmaCount: number;
}

/** A candidate with one lemma, as most have. It halves the objects in a word. Object spread loses its `lemmas`. */
export class OneLemmaCandidate implements Candidate {
  constructor(
    readonly tag: Tag,
    private readonly lemma: string,
    readonly source: Source,
    readonly prior: number,
    readonly lemmaCount: number,
  ) {}

  get lemmas(): readonly WeightedLemma[] {
    return [{ lemma: this.lemma, share: 1 }];
  }
}

/** A token as taggers see it. Tokens that are spelled alike share one. */
export interface Word extends Spelling {
  /** Never empty. */
  readonly candidates: readonly Candidate[];
  /**
   * The candidates that the form alone suggests, likeliest first. Features look here and never at the candidates,
   * to which the right answer may have been added.
   */
  readonly ambiguityClass: readonly Candidate[];
  /** How often training saw the form. */
  readonly count: number;
  /** Whether only the guesser has a reading for it. */
  readonly unknown: boolean;
  /** The values that taggers have cached on it. See `WordCache`. */
  memo: Memo | undefined;
}

export interface Memo {
  readonly owner: object;
  readonly value: unknown;
  readonly next: Memo | undefined;
}

export function withCandidates(word: Word, candidates: readonly Candidate[], unknown: boolean): Word {
  const { form, lower, casing, ambiguityClass, count } = word;
  return { form, lower, casing, candidates, ambiguityClass, count, unknown, memo: undefined };
}

/** [token] which candidates an annotator has left possible, or undefined for all. */
export type Constraints = readonly (readonly boolean[] | undefined)[];

export interface TrainingSentence {
  readonly words: readonly Word[];
  /** Undefined for a token with no valid choice. */
  readonly gold: Constraints;
  /** [token] whether the right tag had to be added to the candidates. */
  readonly supplied: readonly boolean[];
}

/** [candidate] whether one of these readings has its tag; undefined when there are none. */
export function matching(word: Word, readings: readonly ParsedReading[]): boolean[] | undefined {
  if (readings.length === 0) return undefined;
  return word.candidates.map((candidate) => readings.some(({ tag }) => tag === candidate.tag));
}
