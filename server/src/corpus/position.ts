import { indexOfStart } from '../base/binary-search';
import type { Block } from './block';

/** Both start at 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A token's position in a corpus. All numbers count from 1. */
export interface CorpusPlace extends Position {
  readonly file: string;
  readonly sentence: number;
  readonly token: number;
}

/** A block, and where it starts in its file. */
export interface PlacedBlock extends Position {
  readonly block: Block;
}

/** Where a text that starts at `from` ends. */
export function positionAfter(from: Position, text: string): Position {
  let { line } = from;
  let lineStart = 1 - from.column;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', lineStart)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: text.length - lineStart + 1 };
}

// Kept, since a sentence of any length may have a finding on each token.
const lineStarts = new WeakMap<Block, number[]>();

export function positionIn({ block, line, column }: PlacedBlock, offset: number): Position {
  let starts = lineStarts.get(block);
  if (!starts) {
    starts = [1 - column, ...Array.from(block.text.matchAll(/\n/g), ({ index }) => index + 1)];
    lineStarts.set(block, starts);
  }
  const index = indexOfStart(starts, offset);
  return { line: line + index, column: offset - starts[index] + 1 };
}
