import type { SegmentationScores, UnitScores } from './accuracy-report';

/** How one gold word or sentence came out. */
export interface Found {
  /** Whether the answer has one with just the same letters. */
  readonly isRight: boolean;
  /** How many of the answer's start within it. */
  readonly starting: number;
}

export function foundBy({ same, starting }: { same?: unknown; starting?: number }): Found {
  return { isRight: same !== undefined, starting: starting ?? Number(same !== undefined) };
}

class UnitTally {
  private gold = 0;
  private found = 0;
  private right = 0;

  add({ isRight, starting }: Found): void {
    this.gold++;
    this.found += starting;
    this.right += Number(isRight);
  }

  report(): UnitScores {
    const { gold, found, right } = this;
    return { gold, found, right, f1: (2 * right) / Math.max(gold + found, 1) };
  }
}

/** F1 of words and of sentences, as in the CoNLL 2018 shared task. */
export class SegmentationTally {
  private readonly words = new UnitTally();
  private readonly sentences = new UnitTally();

  add(sentence: Found, words: readonly Found[]): void {
    this.sentences.add(sentence);
    for (const word of words) this.words.add(word);
  }

  report(): SegmentationScores {
    return { words: this.words.report(), sentences: this.sentences.report() };
  }
}
