import { detached } from '../base/collections';
import type { SourceToken } from '../corpus/block';
import { hasMultiwords } from '../corpus/multiwords';
import { positionAfter, positionIn, type PlacedBlock, type Position } from '../corpus/position';
import type { Multiword, Token } from '../corpus/token';

/** A token's line, its column, and 1 if a space comes before it. */
const FIELDS = 3;

function multiwordsOf(tokens: readonly Token[]): (Multiword | undefined)[] | undefined {
  if (!hasMultiwords(tokens)) return undefined;
  return tokens.map(({ multiword }) => multiword && { ...multiword, form: detached(multiword.form) });
}

/** How the tokens of a sentence stood in their file. It holds little but numbers, since a corpus has one for each sentence. */
export class Layout {
  private constructor(
    private readonly numbers: Uint32Array,
    readonly startsParagraph: boolean,
    /** [token] Missing where the sentence has none. */
    private readonly multiwords?: readonly (Multiword | undefined)[],
  ) {}

  static of(placed: PlacedBlock, tokens: readonly SourceToken[]): Layout {
    const { text, sentence } = placed.block;
    const numbers = new Uint32Array(tokens.length * FIELDS);
    let position: Position = placed;
    let reached = 0;
    tokens.forEach(({ formSpan: { start }, spaceBefore }, token) => {
      // Going on from the last form is cheaper than indexing the lines of each block.
      position =
        start >= reached ? positionAfter(position, text.slice(reached, start)) : positionIn(placed, start);
      reached = start;
      numbers[token * FIELDS] = position.line;
      numbers[token * FIELDS + 1] = position.column;
      numbers[token * FIELDS + 2] = Number(spaceBefore);
    });
    return new Layout(numbers, sentence?.startsParagraph ?? false, multiwordsOf(tokens));
  }

  /** For a sentence of which only the line is known. */
  static atLine(line: number, tokens: readonly Token[]): Layout {
    const numbers = Uint32Array.from(tokens.flatMap(({ spaceBefore }) => [line, 1, Number(spaceBefore)]));
    return new Layout(numbers, false, multiwordsOf(tokens));
  }

  /** The layout of the part of the sentence that starts at this token. */
  from(token: number): Layout {
    return token === 0
      ? this
      : new Layout(this.numbers.subarray(token * FIELDS), false, this.multiwords?.slice(token));
  }

  position(token: number): Position {
    return { line: this.numbers[token * FIELDS], column: this.numbers[token * FIELDS + 1] };
  }

  multiword(token: number): Multiword | undefined {
    return this.multiwords?.[token];
  }

  spaceBefore(token: number): boolean {
    return this.numbers[token * FIELDS + 2] === 1;
  }
}
