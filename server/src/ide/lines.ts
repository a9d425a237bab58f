import type { Position, Range } from 'vscode-languageserver-types';
import { firstIndex } from '../base/binary-search';
import { getOrAdd } from '../base/collections';
import type { Block, Span } from '../corpus/block';
import type { CorpusDocument } from '../corpus/document';

const lineStartsByBlock = new WeakMap<Block, number[]>();

/** The offset in the block after each of its line breaks. */
function lineStartsIn(block: Block): number[] {
  return getOrAdd(lineStartsByBlock, block, () => {
    const starts: number[] = [];
    // To LSP a lone CR ends a line too.
    const text = block.text.includes('\r') ? block.text.replace(/\r(?!\n)/g, '\n') : block.text;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
    return starts;
  });
}

/** Lines and columns of one state of a document. Blocks are counted only as far as it is asked about. */
export class Lines {
  private readonly blocks: readonly Block[];
  /** [block] the line on which it starts. One past the last block, the last line. */
  private readonly firstLine: number[];
  /** [block] the offset at which that line starts. */
  private readonly firstLineStart: number[];

  /** The lines counted for an `earlier` state still hold up to the first block that has changed. */
  constructor(
    private readonly corpus: CorpusDocument,
    earlier?: Lines,
  ) {
    this.blocks = corpus.blocks;
    let same = 0;
    while (earlier && same + 1 < earlier.firstLine.length && earlier.blocks[same] === this.blocks[same])
      same++;
    this.firstLine = earlier?.firstLine.slice(0, same + 1) ?? [0];
    this.firstLineStart = earlier?.firstLineStart.slice(0, same + 1) ?? [0];
  }

  positionAt(offset: number): Position {
    const index = this.corpus.blockIndexAt(offset);
    this.countWhile((counted) => counted < index);
    const inBlock = offset - this.corpus.startOf(index);
    const starts = lineStartsIn(this.corpus.blocks[index]);
    const breaks = firstIndex(starts.length, (at) => starts[at] > inBlock);
    const character = breaks > 0 ? inBlock - starts[breaks - 1] : offset - this.firstLineStart[index];
    return { line: this.firstLine[index] + breaks, character };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    if (!this.has(line)) return this.corpus.length;
    return Math.min(this.startOfLine(line) + character, this.endOfLine(line));
  }

  /** `base` is where the span's offsets count from, such as the start of its block. */
  rangeOf({ start, end }: Span, base = 0): Range {
    return { start: this.positionAt(base + start), end: this.positionAt(base + end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  private countWhile(isWanted: (counted: number) => boolean): void {
    const { blocks, firstLine, firstLineStart } = this;
    for (let at = firstLine.length - 1; at < blocks.length && isWanted(at); at++) {
      const starts = lineStartsIn(blocks[at]);
      firstLine.push(firstLine[at] + starts.length);
      firstLineStart.push(
        starts.length > 0 ? this.corpus.startOf(at) + starts[starts.length - 1] : firstLineStart[at],
      );
    }
  }

  private has(line: number): boolean {
    this.countWhile((counted) => this.firstLine[counted] < line);
    return line <= this.firstLine[this.firstLine.length - 1];
  }

  private startOfLine(line: number): number {
    if (line <= 0) return 0;
    const index = firstIndex(this.firstLine.length, (at) => this.firstLine[at] >= line) - 1;
    const starts = lineStartsIn(this.corpus.blocks[index]);
    return this.corpus.startOf(index) + starts[line - this.firstLine[index] - 1];
  }

  private endOfLine(line: number): number {
    if (!this.has(line + 1)) return this.corpus.length;
    const last = this.startOfLine(line + 1) - 1;
    const index = this.corpus.blockIndexAt(last);
    const inBlock = last - this.corpus.startOf(index);
    return inBlock > 0 && this.corpus.blocks[index].text.startsWith('\r\n', inBlock - 1) ? last - 1 : last;
  }
}
