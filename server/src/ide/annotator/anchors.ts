import { hashText } from '../../base/hash';
import { tokensOf, type Block } from '../../corpus/block';
import type { CorpusDocument } from '../../corpus/document';
import { placeOf, tokenAt, tokensBefore, tokensIn, type TokenPlace } from '../places';
import type { Anchor } from './steps';
import type { Address } from './views';

export interface Located {
  /** Missing when the document has no token that can be edited. */
  readonly place?: TokenPlace;
  /** Whether the token was not found, so that `place` is only near to where it was. */
  readonly lost: boolean;
}

/** How many of the block's tokens can be edited: none in a broken sentence. */
export function countEditable(block: Block): number {
  return block.broken ? 0 : tokensOf(block).length;
}

export function addressOf(corpus: CorpusDocument, { base, index }: TokenPlace): Address {
  return { sentence: corpus.blockIndexAt(base), token: index };
}

export function placeAt(corpus: CorpusDocument, { sentence, token }: Address): TokenPlace | undefined {
  const block = corpus.blocks.at(sentence);
  if (!block || token >= countEditable(block)) return undefined;
  return placeOf({ block, base: corpus.startOf(sentence) }, token);
}

/** The token at an offset, else the next, else the last. */
export function placeNear(corpus: CorpusDocument, offset: number): TokenPlace | undefined {
  const here = tokenAt(corpus, offset);
  if (here && !here.block.broken) return here;
  for (const places of [tokensIn(corpus, { start: offset, end: Infinity }), tokensBefore(corpus, offset)]) {
    for (const place of places) if (!place.block.broken) return place;
  }
  return undefined;
}

function hashOfForms(block: Block): number {
  const forms = tokensOf(block).map(({ form }) => form);
  return hashText(forms.join('\n'));
}

export function anchorOf(corpus: CorpusDocument, place: TokenPlace, version: number): Anchor {
  const { base, block, token } = place;
  return {
    version,
    start: base + token.formSpan.start,
    end: base + token.formSpan.end,
    form: token.form,
    address: addressOf(corpus, place),
    wording: hashOfForms(block),
    blocks: corpus.blocks.length,
  };
}

function untouched(corpus: CorpusDocument, { start, end, form }: Anchor): TokenPlace | undefined {
  const place = tokenAt(corpus, start);
  if (!place || place.block.broken || place.token.form !== form) return undefined;
  const { formSpan } = place.token;
  return place.base + formSpan.start === start && place.base + formSpan.end === end ? place : undefined;
}

/** Finds an anchor's token. If the text round it was replaced, as on a reload, its sentence is searched for. */
export function locate(corpus: CorpusDocument, anchor: Anchor | undefined): Located {
  if (!anchor) return { place: placeNear(corpus, 0), lost: false };
  const same = untouched(corpus, anchor);
  if (same) return { place: same, lost: false };

  const { sentence, token } = anchor.address;
  const [first, last] = [corpus.blockIndexAt(anchor.start), corpus.blockIndexAt(anchor.end)];
  const isWithin = first <= sentence && sentence <= last;
  const isAlike = (at: number): boolean =>
    !corpus.blocks[at].broken && hashOfForms(corpus.blocks[at]) === anchor.wording;
  if (isWithin && corpus.blocks.length === anchor.blocks && isAlike(sentence))
    return { place: placeAt(corpus, anchor.address), lost: false };

  const alike = Array.from({ length: last - first + 1 }, (_, step) => first + step)
    .filter(isAlike)
    .sort((a, b) => Math.abs(a - sentence) - Math.abs(b - sentence));
  if (alike.length > 0) {
    // If sentences were deleted, the match may be another sentence with the same words.
    const lost = alike.length > 1 || corpus.blocks.length < anchor.blocks;
    return { place: placeAt(corpus, { sentence: alike[0], token }), lost };
  }
  const inItsPlace = isWithin ? placeAt(corpus, anchor.address) : undefined;
  return { place: inItsPlace ?? placeNear(corpus, anchor.start), lost: true };
}
