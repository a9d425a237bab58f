import type { Compiler } from '../compiler';
import type { RuleSentence } from '../sentence';
import type { Node } from '../syntax';
import { isNowhere, type Run } from '../values';

/** The tokens from one position to another, clipped to the sentence. */
export class TokenRange {
  first = 0;
  /** Less than `first` when the range is empty. */
  last = 0;
  private readonly left: Run<number>;
  private readonly right: Run<number>;

  constructor(compiler: Compiler, left: Node, right: Node) {
    this.left = compiler.as('position', left);
    this.right = compiler.as('position', right);
  }

  /** Sets `first` and `last`. Returns false when an end is nowhere. */
  locate(sentence: RuleSentence, at: number): boolean {
    const left = this.left(sentence, at);
    const right = this.right(sentence, at);
    this.first = Math.max(left, 0);
    this.last = Math.min(right, sentence.length - 1);
    return !isNowhere(left) && !isNowhere(right);
  }

  holdsTokens(sentence: RuleSentence, at: number): boolean {
    return this.locate(sentence, at) && this.first <= this.last;
  }
}
