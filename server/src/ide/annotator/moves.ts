import { isOpen } from '../../corpus/choice-state';
import type { CorpusDocument } from '../../corpus/document';
import { certaintyOf, isSuggested } from '../../model/accept';
import { inSlices } from '../../tasks/time-slicer';
import type { DocumentAnalysis } from '../document-analysis';
import type { Review } from '../document-totals';
import { allBlocks, blockPlace, countUndecided, placeOf, type BlockPlace, type TokenPlace } from '../places';
import { addressOf, countEditable, placeAt, placeNear } from './anchors';
import type { Direction, Move } from './steps';
import type { Order } from './views';

/** `open` is every undecided token, also those off the likeliest segmentation. */
type TextOrder = Exclude<Order, 'least-certain'> | 'doubts' | 'open';

/** Whether a token is undecided and, where segmentations compete, lies on the likeliest. */
function awaitsChoice(analysis: DocumentAnalysis, place: TokenPlace): boolean {
  return isOpen(place) && (!place.token.edge || isSuggested(analysis.predict(place)));
}

export const IS_STOP: Record<TextOrder, (analysis: DocumentAnalysis, place: TokenPlace) => boolean> = {
  undecided: awaitsChoice,
  open: (_, place) => isOpen(place),
  // A choice that the model doubts is left to the review, or this order would never end.
  doubtful: (analysis, place) => isOpen(place) && analysis.isDoubt(place),
  review: (analysis, place) => !isOpen(place) && analysis.isDoubt(place),
  doubts: (analysis, place) => analysis.isDoubt(place),
};

/** A cheap test that rules out most sentences with no token to stop at. */
function mayHoldStop(analysis: DocumentAnalysis, { block }: BlockPlace, order: TextOrder): boolean {
  if (order !== 'review' && order !== 'doubts' && countUndecided(block) === 0) return false;
  return (
    order === 'undecided' ||
    order === 'open' ||
    !analysis.isPredicted(block) ||
    analysis.review(block).doubts > 0
  );
}

/** Every token after `from`, wrapping round and ending with it. Yields undefined after each sentence. */
function* tokensWrapping(
  corpus: CorpusDocument,
  from: TokenPlace,
  direction: Direction,
  isWanted: (holder: BlockPlace) => boolean,
): Generator<TokenPlace | undefined> {
  const { length } = corpus.blocks;
  const origin = addressOf(corpus, from).sentence;
  for (let step = 0; step <= length; step++) {
    const at = (origin + direction * step + length) % length;
    const holder = blockPlace(corpus, at);
    const count = isWanted(holder) ? countEditable(holder.block) : 0;
    const edge = direction > 0 ? 0 : count - 1;
    for (
      let index = step === 0 ? from.index + direction : edge;
      0 <= index && index < count;
      index += direction
    )
      yield placeOf(holder, index);
    yield undefined;
  }
}

export async function nextInText(
  analysis: DocumentAnalysis,
  from: TokenPlace,
  order: TextOrder,
  direction: Direction,
  signal: AbortSignal,
): Promise<TokenPlace | undefined> {
  let found: TokenPlace | undefined;
  const places = tokensWrapping(analysis.corpus, from, direction, (holder) =>
    mayHoldStop(analysis, holder, order),
  );
  await inSlices(places, signal, (place) => {
    if (place && IS_STOP[order](analysis, place)) found = place;
    return !found;
  });
  return found;
}

/** [token] its certainty if it awaits a choice, else NaN. A review lasts as long as its text and its model. */
const certaintiesByReview = new WeakMap<Review, readonly number[]>();

function certaintyAt(analysis: DocumentAnalysis, place: TokenPlace): number {
  const prediction = analysis.predict(place);
  return prediction ? certaintyOf(prediction) : 0;
}

function certaintiesIn(analysis: DocumentAnalysis, holder: BlockPlace): readonly number[] {
  const { block } = holder;
  if (countUndecided(block) === 0) return [];
  const known = certaintiesByReview.get(analysis.review(block));
  if (known) return known;
  const certainties = Array.from({ length: countEditable(block) }, (_, index) => {
    const place = placeOf(holder, index);
    return awaitsChoice(analysis, place) ? certaintyAt(analysis, place) : NaN;
  });
  certaintiesByReview.set(analysis.review(block), certainties);
  return certainties;
}

/** The undecided token that follows `after` by certainty and then by place. With no `after`, the first. */
async function nextByCertainty(
  analysis: DocumentAnalysis,
  after: TokenPlace | undefined,
  direction: Direction,
  signal: AbortSignal,
): Promise<TokenPlace | undefined> {
  const floor = after && isOpen(after) ? direction * certaintyAt(analysis, after) : -Infinity;
  const isPast = (base: number, index: number): boolean =>
    !after || direction * (base - after.base || index - after.index) > 0;
  let [found, least]: [TokenPlace | undefined, number] = [undefined, Infinity];
  await inSlices(allBlocks(analysis.corpus), signal, (holder) => {
    certaintiesIn(analysis, holder).forEach((certainty, index) => {
      const rank = direction * certainty;
      const isAhead = rank > floor || (rank === floor && isPast(holder.base, index));
      if (isAhead && (rank < least || (rank === least && direction < 0)))
        [found, least] = [placeOf(holder, index), rank];
    });
  });
  return found;
}

/** The next or previous token or sentence. At either end of the document, `from` itself. */
function neighbour(corpus: CorpusDocument, from: TokenPlace, direction: Direction, unit: string): TokenPlace {
  const index = from.index + direction;
  if (unit === 'token' && 0 <= index && index < countEditable(from.block)) return placeOf(from, index);
  const { blocks } = corpus;
  for (
    let at = addressOf(corpus, from).sentence + direction;
    at >= 0 && at < blocks.length;
    at += direction
  ) {
    const count = countEditable(blocks[at]);
    const holder = blockPlace(corpus, at);
    if (count > 0) return placeOf(holder, unit === 'token' && direction < 0 ? count - 1 : 0);
  }
  return from;
}

/** Where a move leads. Undefined when its order of work has no token to go to. */
export async function destination(
  analysis: DocumentAnalysis,
  from: TokenPlace,
  move: Move,
  signal: AbortSignal,
): Promise<TokenPlace | undefined> {
  const { corpus } = analysis;
  switch (move.to) {
    case 'token':
    case 'sentence':
      return neighbour(corpus, from, move.direction, move.to);
    case 'address':
      return placeAt(corpus, move.address) ?? from;
    case 'offset':
      return placeNear(corpus, move.offset);
    case 'finding': {
      const current = analysis.audit?.findingList?.current;
      return current && analysis.audit?.locate(corpus, current);
    }
    case 'stop':
      if (move.order !== 'least-certain')
        return nextInText(analysis, from, move.order, move.direction, signal);
      return (
        (await nextByCertainty(analysis, from, move.direction, signal)) ??
        nextByCertainty(analysis, undefined, move.direction, signal)
      );
    case 'work':
      if (move.order === 'least-certain') return nextByCertainty(analysis, undefined, 1, signal);
      if (move.from === 'here' && IS_STOP[move.order](analysis, from)) return from;
      return nextInText(analysis, from, move.order, 1, signal);
  }
}
