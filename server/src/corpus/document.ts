import { indexOfStart } from '../base/binary-search';
import { getOrAdd } from '../base/collections';
import type { Block, Nesting, Problem, SourceSentence } from './block';
import { cutBlocks } from './cut';
import type { Format } from './format';
import { NestingCheck } from './nesting';
import { parseBlock } from './parse';
import { IdCheck } from './sentence-ids';

/** A block that is parsed on first use, so that the top of a large file is served without the rest. */
class LazyBlock implements Block {
  #parsed: Block | undefined;

  constructor(
    private readonly format: Format,
    readonly text: string,
  ) {}

  get sentence(): SourceSentence | undefined {
    return this.parsed.sentence;
  }

  get problems(): readonly Problem[] {
    return this.parsed.problems;
  }

  get broken(): boolean {
    return this.parsed.broken;
  }

  get nesting(): Nesting | undefined {
    return this.parsed.nesting;
  }

  private get parsed(): Block {
    return (this.#parsed ??= parseBlock(this.format, this.text));
  }
}

/** A key that is equal for blocks which have the same effect on the file's XML nesting, and the same id. */
function structureKey({ nesting, sentence }: Block): string {
  const names = [nesting?.closes, nesting?.opens].map((tags) => tags?.map(({ name }) => name));
  return JSON.stringify([names, nesting?.depth, sentence?.id]);
}

/** A corpus file that is being edited. */
export class CorpusDocument {
  /** Never empty: an empty file has one empty block. An update makes a new array. */
  blocks: readonly Block[] = [];
  private starts: number[] = [];
  private structure: readonly Problem[] | undefined;
  /** The blocks as they were when the structure was last found valid. */
  private lastValid: readonly Block[] = [];

  constructor(
    readonly format: Format,
    text: string,
  ) {
    this.update(0, 0, text);
  }

  get length(): number {
    return this.starts[this.starts.length - 1] + this.blocks[this.blocks.length - 1].text.length;
  }

  /** One past the last block gives the length of the document. */
  startOf(index: number): number {
    return index < this.starts.length ? this.starts[index] : this.length;
  }

  /** An offset between two blocks belongs to the later one. */
  blockIndexAt(offset: number): number {
    return indexOfStart(this.starts, offset);
  }

  /** Replaces a stretch of the text. Blocks whose text stays the same stay the same objects. */
  update(start: number, end: number, newText: string): void {
    // Where a block ends may depend on how the next one starts.
    const first = Math.max(0, this.blockIndexAt(start) - 1);
    let next = this.blockIndexAt(end) + 1;
    const base = this.starts[first] ?? 0;
    const old = this.textOf(first, next);
    let { texts, rest } = cutBlocks(
      this.format,
      old.slice(0, start - base) + newText + old.slice(end - base),
    );

    // Read on until a cut falls on an old boundary. Doubling keeps a long run linear.
    for (let count = 1; rest !== '' && next < this.blocks.length; count *= 2) {
      const more = cutBlocks(this.format, rest + this.textOf(next, next + count));
      texts = texts.concat(more.texts);
      rest = more.rest;
      next += count;
    }
    if (rest !== '') texts.push(rest);
    this.replaceBlocks(first, next, texts);
  }

  /** A document that shares this one's blocks, and can be updated apart from it. */
  fork(): CorpusDocument {
    return Object.assign(new CorpusDocument(this.format, ''), this);
  }

  /** The problems that span blocks, with offsets into the document. */
  structureProblems(): readonly Problem[] {
    this.structure ??= this.isStillValid() ? [] : this.checkStructure();
    if (this.structure.length === 0) this.lastValid = this.blocks;
    return this.structure;
  }

  private isStillValid(): boolean {
    const { blocks, lastValid: sound } = this;
    return (
      blocks.length === sound.length &&
      blocks.every(
        (block, index) => block === sound[index] || structureKey(block) === structureKey(sound[index]),
      )
    );
  }

  private checkStructure(): Problem[] {
    const [check, ids] = [new NestingCheck(), new IdCheck()];
    const problems = this.blocks.flatMap((block, index) => {
      const base = this.starts[index];
      return [...check.next(block), ...ids.next(block)].map((found) => ({
        ...found,
        start: base + found.start,
        end: base + found.end,
      }));
    });
    return problems.concat(check.end(this.length));
  }

  /** The text of a run of blocks, by default of them all. */
  textOf(from = 0, to = this.blocks.length): string {
    return this.blocks
      .slice(from, to)
      .map((block) => block.text)
      .join('');
  }

  private replaceBlocks(from: number, to: number, texts: readonly string[]): void {
    const unused = new Map<string, Block[]>();
    for (const block of this.blocks.slice(from, to).reverse())
      getOrAdd(unused, block.text, () => []).push(block);
    const fresh = texts.map((text) => unused.get(text)?.pop() ?? new LazyBlock(this.format, text));
    const blocks = this.blocks.slice(0, from).concat(fresh, this.blocks.slice(to));
    this.blocks = blocks.length > 0 ? blocks : [this.format.parse('')];

    this.structure = undefined;
    let offset = this.starts[from] ?? 0;
    const starts = texts.map(({ length }) => (offset += length) - length);
    const growth = offset - (this.starts[to] ?? 0);
    const later = this.starts.slice(to).map((start) => start + growth);
    this.starts = blocks.length > 0 ? this.starts.slice(0, from).concat(starts, later) : [0];
  }
}
