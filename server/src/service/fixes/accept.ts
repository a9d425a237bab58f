import type { TextEdit } from '../../corpus/block';
import { isDecided } from '../../corpus/token';
import type { Analysis } from '../analysis';
import { afterAccepting } from '../decisions';
import { blocksAt, countUndecided, tokensIn, tokensOf, type TokenPlace } from '../places';
import { inSlices } from '../slices';
import { counted } from '../wording';
import { rewriting, type Change, type Fix, type FixProvider } from './fix';

/** Accepting suggestions for a token, a sentence or the document. A choice already made always stays. */

export const ACCEPT_SENTENCE = 'accept-sentence';

async function accepting(
  analysis: Analysis,
  places: Iterable<TokenPlace>,
  minProbability: number,
  signal: AbortSignal,
): Promise<Change> {
  const edits: TextEdit[] = [];
  let [accepted, left] = [0, 0];
  await inSlices(places, signal, (place) => {
    if (isDecided(place.token)) return;
    const [judgement, tagset] = [analysis.judge(place), analysis.tagset];
    const wanted = judgement && tagset && afterAccepting(place.token, judgement, tagset, { minProbability });
    if (wanted) edits.push(...rewriting(analysis, place, wanted).edits);
    if (wanted) accepted++;
    else left++;
  });
  const rest = left > 0 ? `${counted(left, 'token')} left to decide` : 'nothing is left to decide';
  return { edits, summary: `Accepted ${counted(accepted, 'suggestion')}; ${rest}.` };
}

/** Not among the quick fixes, where it would repeat the first choice. */
export const acceptSuggestion: FixProvider = ({ analysis, place }) => {
  if (!analysis.model || !place || isDecided(place.token)) return [];
  return [
    {
      id: 'accept-suggestion',
      title: 'Accept the suggestion',
      standing: 'source',
      change: async (signal) => ({ edits: (await accepting(analysis, [place], 0, signal)).edits }),
    },
  ];
};

export const acceptSentence: FixProvider = ({ analysis, offset, place }) => {
  const holder = place ?? blocksAt(analysis.corpus, offset)[0];
  if (!analysis.model || holder.block.broken) return [];
  const { block, base } = holder;
  const undecided = countUndecided(block);
  if (undecided === 0) return [];
  return [
    {
      id: ACCEPT_SENTENCE,
      title: `Accept the sentence (${counted(undecided, 'suggestion')})`,
      size: undecided,
      change(signal) {
        const places = tokensOf(block).map((token, index) => ({ block, base, token, index }));
        return accepting(analysis, places, 0, signal);
      },
    },
  ];
};

export const acceptDocument: FixProvider = ({ analysis }) => {
  if (!analysis.model) return [];
  const size = analysis.corpus.blocks.reduce((sum, block) => sum + countUndecided(block), 0);
  if (size === 0) return [];
  const from =
    (minProbability: number): Fix['change'] =>
    (signal) =>
      accepting(analysis, tokensIn(analysis.corpus, { start: 0, end: Infinity }), minProbability, signal);
  return [
    { id: 'accept-confident', title: 'Accept all that is confident', size, change: from(analysis.threshold) },
    { id: 'tag-document', title: 'Tag the document', standing: 'source', size, change: from(0) },
  ];
};
