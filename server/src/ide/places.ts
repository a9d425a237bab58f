import { firstIndex } from '../base/binary-search';
import { getOrAdd } from '../base/collections';
import { tokensOf, type Block, type SourceToken, type Span } from '../corpus/block';
import { isOpen } from '../corpus/choice-state';
import type { CorpusDocument } from '../corpus/document';
import { onMainPath, runningText } from '../corpus/lattice-paths';
import type { DependencyView } from './annotator/views';

/** Positions of blocks and tokens in a document. An edit invalidates them. */

export interface BlockPlace {
  readonly block: Block;
  /** The offset of the block in the document. */
  readonly base: number;
}

export interface TokenPlace extends BlockPlace {
  readonly token: SourceToken;
  /** The token's index in its sentence. */
  readonly index: number;
}

/** The text of a sentence's first tokens, followed by `more` if there are others. */
export function openingText({ sentence }: Block, count: number, more: string): string {
  const tokens = sentence ? onMainPath(sentence).tokens : [];
  return runningText(tokens.slice(0, count)) + (tokens.length > count ? more : '');
}

export function placeOf({ block, base }: BlockPlace, index: number): TokenPlace {
  return { block, base, index, token: tokensOf(block)[index] };
}

export function dependencyOf({ block, token: { dependency } }: TokenPlace): DependencyView | undefined {
  if (!dependency) return undefined;
  const token = dependency.head - 1;
  const form = tokensOf(block)[token]?.form;
  return { relation: dependency.relation, head: form === undefined ? undefined : { token, form } };
}

const undecidedByBlock = new WeakMap<Block, number>();

export function countUndecided(block: Block): number {
  return getOrAdd(
    undecidedByBlock,
    block,
    () => tokensOf(block).filter((_, index) => isOpen({ block, index })).length,
  );
}

export function blockPlace(corpus: CorpusDocument, index: number): BlockPlace {
  return { block: corpus.blocks[index], base: corpus.startOf(index) };
}

export function allBlocks(corpus: CorpusDocument): BlockPlace[] {
  return corpus.blocks.map((_, index) => blockPlace(corpus, index));
}

/** The block at an offset, then the one before it if that ends just there, on the same line. */
export function blocksAt(corpus: CorpusDocument, offset: number): BlockPlace[] {
  const index = corpus.blockIndexAt(offset);
  const here = blockPlace(corpus, index);
  const before = index > 0 && here.base === offset ? blockPlace(corpus, index - 1) : undefined;
  return before && !/[\r\n]/.test(before.block.text.slice(-1)) ? [here, before] : [here];
}

/** The token at an offset. The indentation before a token counts as part of it. */
export function tokenAt(corpus: CorpusDocument, offset: number): TokenPlace | undefined {
  for (const { block, base } of blocksAt(corpus, offset)) {
    const tokens = tokensOf(block);
    const at = offset - base;
    const next = firstIndex(tokens.length, (index) => tokens[index].start > at);
    if (next > 0 && at <= tokens[next - 1].end)
      return { block, base, index: next - 1, token: tokens[next - 1] };
    if (next < tokens.length && /^[ \t]*$/.test(block.text.slice(at, tokens[next].start))) {
      return { block, base, index: next, token: tokens[next] };
    }
  }
  return undefined;
}

type BlockTest = (block: Block) => boolean;

/** The tokens that touch a span of the document, in order. */
export function* tokensIn(
  corpus: CorpusDocument,
  { start, end }: Span,
  skips?: BlockTest,
): Generator<TokenPlace> {
  for (let at = corpus.blockIndexAt(start); at < corpus.blocks.length; at++) {
    const { block, base } = blockPlace(corpus, at);
    if (skips?.(block)) continue;
    const tokens = tokensOf(block);
    const first = firstIndex(tokens.length, (index) => base + tokens[index].end >= start);
    for (let index = first; index < tokens.length; index++) {
      if (base + tokens[index].start > end) return;
      yield { block, base, index, token: tokens[index] };
    }
  }
}

/** The tokens that start before an offset, from the nearest back. */
export function* tokensBefore(
  corpus: CorpusDocument,
  offset: number,
  skips?: BlockTest,
): Generator<TokenPlace> {
  for (let at = corpus.blockIndexAt(offset); at >= 0; at--) {
    const { block, base } = blockPlace(corpus, at);
    if (skips?.(block)) continue;
    const tokens = tokensOf(block);
    const after = firstIndex(tokens.length, (index) => base + tokens[index].start >= offset);
    for (let index = after - 1; index >= 0; index--) yield { block, base, index, token: tokens[index] };
  }
}

/** Every token, nearest to the offset first. One that the offset is inside comes twice. */
export function* tokensOutwards(
  corpus: CorpusDocument,
  offset: number,
  skips?: BlockTest,
): Generator<TokenPlace> {
  const ahead = tokensIn(corpus, { start: offset, end: Infinity }, skips);
  for (const behind of tokensBefore(corpus, offset, skips)) {
    const next = ahead.next();
    if (!next.done) yield next.value;
    yield behind;
  }
  yield* ahead;
}
