import type { Block, SourceToken } from '../../block';
import type { Token } from '../../token';
import { gapBefore } from '../xml/layout';
import { ReadingIds } from './ids';
import { TeiMarkup } from './markup';
import { teiStyleOf } from './style';

export interface SegIdentity {
  /** Must be unique in the file. The ids of the readings are made from it. */
  readonly id: string;
  readonly corresp?: string;
}

/** A whole `<seg>` in the style of the block, indented like `neighbour`, without the white space before it. */
export function freshSeg(
  block: Block,
  neighbour: SourceToken,
  token: Token,
  { id, corresp }: SegIdentity,
): string {
  const style = teiStyleOf(block);
  const seg = new TeiMarkup(style).seg(token, id, ReadingIds.forSeg(id, style, block), corresp);
  return seg(gapBefore(block.text, neighbour.start));
}
