import { t } from '@vscode/l10n';
import { tokensOf } from '../../corpus/block';
import { covers } from '../../corpus/choice';
import { choiceStateOf, isOpen } from '../../corpus/choice-state';
import type { CorpusDocument } from '../../corpus/document';
import { cutPoints, hasEdges } from '../../corpus/lattice-paths';
import { asText, isSuggested } from '../../model/accept';
import type { DocumentAnalysis } from '../document-analysis';
import { briefly, describeReading, featureKeeper } from '../features/describe';
import { blockPlace, openingText, placeOf, type BlockPlace, type TokenPlace } from '../places';
import { statusOf } from './status';
import type { Address, SentenceView, TokenView } from './views';

/** How much is sent on each side of the middle sentence: more than a screen holds. */
const CONTEXT_TOKENS = 120;
const CONTEXT_SENTENCES = 12;
/** The context is multiplied by this while the text is being scrolled. */
const SCROLLING_REACH = 6;
/** In a very long sentence, tokens further than this from the cursor are shown without predictions. */
const PREDICTED_TOKENS = 240;
const BROKEN_TOKENS = 60;

/** The markup after the last sentence is a block, but no sentence. */
export function countSentences({ blocks }: CorpusDocument): number {
  return blocks.findLastIndex((block) => block.broken || tokensOf(block).length > 0) + 1;
}

function tokenView(analysis: DocumentAnalysis, place: TokenPlace, isNear: boolean): TokenView {
  const { form, spaceBefore, readings, bareLemma, multiword } = place.token;
  const prediction = isNear ? analysis.predict(place) : undefined;
  const chosen = readings.filter((reading) => reading.chosen);
  const shown = chosen.at(0) ?? (prediction && asText(prediction.best));
  const ranked = shown && prediction?.readings.filter((reading) => covers(shown, asText(reading)));
  return {
    form,
    spaceBefore,
    multiword,
    status: statusOf(analysis, place, prediction),
    lemma: chosen.at(0)?.lemma ?? bareLemma ?? shown?.lemma ?? '',
    tag: shown?.tag ?? '',
    features: shown && featureKeeper(analysis) && briefly(describeReading(analysis, place, shown)),
    chosen: chosen.length,
    probability: ranked?.reduce((sum, { probability }) => sum + probability, 0),
  };
}

function withRivals(
  analysis: DocumentAnalysis,
  holder: BlockPlace,
  views: readonly TokenView[],
): TokenView[] {
  const cuts = cutPoints(tokensOf(holder.block));
  let stretch = 0;
  return views.map((view, index) => {
    if (cuts[index]) stretch = index;
    if (cuts[index] && (cuts[index + 1] ?? true)) return view;
    const place = placeOf(holder, index);
    const onPath = isOpen(place) ? isSuggested(analysis.predict(place)) : choiceStateOf(place) === 'decided';
    return { ...view, rival: { stretch, onPath } };
  });
}

/** With no token to focus on, the model is not run. */
function sentenceView(analysis: DocumentAnalysis, index: number, focus: number | undefined): SentenceView {
  const { corpus, lines } = analysis;
  const holder = blockPlace(corpus, index);
  const { block, base } = holder;
  const startsParagraph = block.sentence?.startsParagraph ?? false;
  if (block.broken) {
    const problem = block.problems.find(({ severity }) => severity === 'error');
    const broken = {
      message: problem?.message ?? t('The sentence cannot be read.'),
      line: lines.positionAt(base + (problem?.start ?? 0)).line + 1,
      text: openingText(block, BROKEN_TOKENS, ' …'),
    };
    return { index, startsParagraph, tokens: [], broken };
  }
  const isNear = (token: number): boolean =>
    focus === undefined ? analysis.isPredicted(block) : Math.abs(token - focus) <= PREDICTED_TOKENS;
  const views = tokensOf(block).map((_, token) => tokenView(analysis, placeOf(holder, token), isNear(token)));
  const tokens = hasEdges(tokensOf(block)) ? withRivals(analysis, holder, views) : views;
  return { index, startsParagraph, tokens };
}

export function sentencesAround(
  analysis: DocumentAnalysis,
  middle: Address,
  scrolling: boolean,
): SentenceView[] {
  const { blocks } = analysis.corpus;
  const count = countSentences(analysis.corpus);
  if (count === 0) return [];
  const centre = Math.max(0, Math.min(middle.sentence, count - 1));
  const reach = (direction: number, limit: number, times: number): number => {
    let [at, tokens] = [centre, 0];
    while (
      at !== limit &&
      tokens < times * CONTEXT_TOKENS &&
      Math.abs(at - centre) < times * CONTEXT_SENTENCES
    )
      tokens += tokensOf(blocks[(at += direction)]).length;
    return at;
  };
  const within = (times: number): number[] => [reach(-1, 0, times), reach(1, count - 1, times)];
  const [firstNear, lastNear] = within(1);
  const [first, last] = within(scrolling ? SCROLLING_REACH : 1);
  return Array.from({ length: last - first + 1 }, (_, step) => {
    const at = first + step;
    const focus = at === centre ? middle.token : 0;
    return sentenceView(analysis, at, firstNear <= at && at <= lastNear ? focus : undefined);
  });
}
