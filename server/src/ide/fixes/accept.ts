import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { plural } from '../../base/language';
import { tokensOf, type TextEdit } from '../../corpus/block';
import { isOpen } from '../../corpus/choice-state';
import { hasEdges, rivalsOf } from '../../corpus/lattice-paths';
import { afterAccepting, asText, isSuggested, listsCandidates } from '../../model/accept';
import { inSlices } from '../../tasks/time-slicer';
import type { DocumentAnalysis } from '../document-analysis';
import { blocksAt, countUndecided, placeOf, tokensIn, type TokenPlace } from '../places';
import { rewriting, type Change, type Fix, type FixProvider } from './fix';

/** Accepting suggestions for a token, a sentence or the document. A choice already made always stays. */

export const ACCEPT_SENTENCE = 'accept-sentence';

function suggestions(count: number): string {
  return plural(count, '{0} suggestion', '{0} suggestions');
}

/** Accepts a token's suggestion. Undefined when it has none with at least that probability. */
function acceptingOne(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  minProbability: number,
): Change | undefined {
  const [prediction, tagset] = [analysis.predict(place), analysis.tagset];
  const wanted =
    prediction &&
    tagset &&
    afterAccepting(place.token, prediction, tagset, {
      minProbability,
      choiceOnly: !listsCandidates(analysis.format),
    });
  return wanted && rewriting(analysis, place, wanted, true);
}

async function accepting(
  analysis: DocumentAnalysis,
  places: Iterable<TokenPlace>,
  minProbability: number,
  signal: AbortSignal,
): Promise<Change> {
  const edits: TextEdit[] = [];
  let [accepted, left, refusal] = [0, 0, ''];
  let last: TokenPlace | undefined;
  await inSlices(places, signal, (place) => {
    if (!isOpen(place) || !isSuggested(analysis.predict(place))) return;
    let change: Change | undefined;
    try {
      change = acceptingOne(analysis, place, minProbability);
    } catch (error) {
      // One token that the format cannot take must not cost all the others.
      if (!(error instanceof InputError)) throw error;
      refusal ||= ` ${error.message}`;
    }
    edits.push(...(change?.edits ?? []));
    if (change) accepted++;
    else left++;
    if (change) last = place;
  });
  // A single accepted suggestion would look like the annotator's own decision, and be learned from.
  const best = last && accepted === 1 ? analysis.predict(last)?.best : undefined;
  if (last && best) analysis.learner?.noteAccepted(tokensOf(last.block), last.index, asText(best));
  const rest =
    left > 0
      ? plural(left, '{0} token left to decide', '{0} tokens left to decide')
      : t('nothing is left to decide');
  return { edits, summary: t('Accepted {0}; {1}.{2}', suggestions(accepted), rest, refusal) };
}

/** For a token off the best path, accepts the competing tokens that are on it. */
function acceptingInPlaceOf(analysis: DocumentAnalysis, place: TokenPlace): Change {
  const places = isSuggested(analysis.predict(place))
    ? [place]
    : rivalsOf(tokensOf(place.block), place.index).map((index) => placeOf(place, index));
  return { edits: places.filter(isOpen).flatMap((open) => acceptingOne(analysis, open, 0)?.edits ?? []) };
}

/** Not among the quick fixes, where it would repeat the first choice. */
export const acceptSuggestion: FixProvider = ({ analysis, place }) => {
  if (!analysis.model || !place || !isOpen(place)) return [];
  return [
    {
      id: 'accept-suggestion',
      title: t('Accept the suggestion'),
      priority: 'source',
      change: () => acceptingInPlaceOf(analysis, place),
    },
  ];
};

export const acceptSentence: FixProvider = ({ analysis, offset, place }) => {
  const holder = place ?? blocksAt(analysis.corpus, offset)[0];
  if (!analysis.model || holder.block.broken) return [];
  const tokens = tokensOf(holder.block);
  const undecided = countUndecided(holder.block);
  if (undecided === 0) return [];
  return [
    {
      id: ACCEPT_SENTENCE,
      title: t(
        'Accept the sentence ({0})',
        hasEdges(tokens) ? t('its likeliest path') : suggestions(undecided),
      ),
      size: undecided,
      change(signal) {
        const places = tokens.map((_, index) => placeOf(holder, index));
        return accepting(analysis, places, 0, signal);
      },
    },
  ];
};

export const acceptDocument: FixProvider = ({ analysis }) => {
  if (!analysis.model) return [];
  const size = analysis.corpus.blocks.reduce((sum, block) => sum + countUndecided(block), 0);
  if (size === 0) return [];
  const open = (): Iterable<TokenPlace> =>
    tokensIn(analysis.corpus, { start: 0, end: Infinity }, (block) => countUndecided(block) === 0);
  const from =
    (minProbability: number): Fix['change'] =>
    (signal) =>
      accepting(analysis, open(), minProbability, signal);
  return [
    {
      id: 'accept-confident',
      title: t('Accept all that is confident'),
      size,
      change: from(analysis.threshold),
    },
    { id: 'tag-document', title: t('Tag the document'), priority: 'source', size, change: from(0) },
  ];
};
