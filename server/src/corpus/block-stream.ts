import type { Block, Problem } from './block';
import { cutBlocks } from './cut';
import type { Format } from './format';
import { MAX_BLOCK_LENGTH } from './limits';
import { NestingCheck } from './nesting';
import { parseBlock } from './parse';
import { positionAfter, type PlacedBlock, type Position } from './position';

const LONG_BLOCK = 256 * 1024;

export function withProblems(block: Block, more: readonly Problem[]): Block {
  return more.length === 0 ? block : { ...block, problems: [...block.problems, ...more] };
}

/** Parses a file that comes in pieces of any size, keeping only the block that is not complete yet. */
export class BlockStream {
  private pending = '';
  private nextSearchAt = 0;
  private position: Position = { line: 1, column: 1 };
  private readonly nesting = new NestingCheck();

  constructor(private readonly format: Format) {}

  /** The blocks that this text completes. */
  push(text: string): PlacedBlock[] {
    this.pending += text;
    return this.pending.length < this.nextSearchAt ? [] : this.takeBlocks(!this.format.looksAhead);
  }

  /** The remaining blocks. The last may be empty, and only carry the problem that the file is cut short. */
  end(): PlacedBlock[] {
    const blocks = this.takeBlocks(true);
    const last = this.place(this.pending);
    const block = withProblems(last.block, this.nesting.end(last.block.text.length));
    return block.text === '' && block.problems.length === 0 ? blocks : [...blocks, { ...last, block }];
  }

  /** Where the incomplete block starts, if it is already over the length limit. */
  overlongBlock(): Position | undefined {
    return this.pending.length > MAX_BLOCK_LENGTH ? this.position : undefined;
  }

  /** Where the text pushed so far ends. */
  reached(): Position {
    return positionAfter(this.position, this.pending);
  }

  private takeBlocks(trustsLast: boolean): PlacedBlock[] {
    const { texts, rest } = cutBlocks(this.format, this.pending);
    this.pending = trustsLast ? rest : (texts.pop() ?? '') + rest;
    // Each search starts at the start of the block, so a long one is searched only when it has doubled.
    this.nextSearchAt = rest.length < LONG_BLOCK ? 0 : Math.min(2 * rest.length, MAX_BLOCK_LENGTH);
    return texts.map((text) => this.place(text));
  }

  private place(text: string): PlacedBlock {
    const { line, column } = this.position;
    const block = parseBlock(this.format, text);
    this.position = positionAfter(this.position, text);
    return { block: withProblems(block, this.nesting.next(block)), line, column };
  }
}
