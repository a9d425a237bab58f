import type { Tag } from '../tagset/tagset';

/** A reading that a token could have. Its tag is valid and undotted. */
export interface RankedReading {
  readonly lemma: string;
  readonly tag: Tag;
  /** Calibrated. A token's readings sum to 1. */
  readonly probability: number;
}

/** What a model thinks of one token. */
export interface Judgement {
  /** Likeliest first, and never empty. */
  readonly readings: readonly RankedReading[];
  /** The probability that the first reading's tag is right, whatever the lemma. Thresholds apply to it. */
  readonly confidence: number;
  /** Neither the token's own list, the dictionary nor the training corpus has a reading for the form. */
  readonly unknown: boolean;
  /** The tag that each member of the voter prefers. Empty for a model of one tagger. */
  readonly votes: readonly { readonly tagger: string; readonly tag: Tag }[];
}

/**
 * How much of what the tokens already have a model may use.
 * - `review`: own lists, and choices as constraints. A decided token is judged too, without its own constraint.
 * - `complete`: the same, and faster, because a decided token just gets its choice back as certain.
 * - `retag`: own lists, but no choice.
 * - `forms`: nothing but the forms.
 */
export type JudgingMode = 'review' | 'complete' | 'retag' | 'forms';
