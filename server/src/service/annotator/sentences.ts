import { t } from '@vscode/l10n';
import { covers } from '../../corpus/choice';
import type { CorpusDocument } from '../../corpus/document';
import { cutPoints, hasEdges } from '../../corpus/paths';
import type { Analysis } from '../analysis';
import { asText, isSuggested } from '../decisions';
import { openingText, placeOf, tokensOf, type BlockPlace, type TokenPlace } from '../places';
import { isOpen, standingOf } from '../standing';
import { statusOf } from './status';
import type { Address, SentenceView, TokenView } from './views';

/** On each side of the sentence in the middle: more than a screen holds. */
const CONTEXT_TOKENS = 120;
const CONTEXT_SENTENCES = 12;
/** So many times as much is sent while the text is being scrolled. */
const SCROLLING_REACH = 6;
/** In a sentence that never ends, tokens further from the cursor are shown without the model's help. */
const JUDGED_TOKENS = 240;
const BROKEN_TOKENS = 60;

/** The markup after the last sentence is a block, but no sentence. */
export function countSentences({ blocks }: CorpusDocument): number {
  return blocks.findLastIndex((block) => block.broken || tokensOf(block).length > 0) + 1;
}

function tokenView(analysis: Analysis, place: TokenPlace, isNear: boolean): TokenView {
  const { form, spaceBefore, readings, bareLemma } = place.token;
  const judgement = isNear ? analysis.judge(place) : undefined;
  const chosen = readings.filter((reading) => reading.chosen);
  const shown = chosen.at(0) ?? (judgement && asText(judgement.best));
  const ranked = shown && judgement?.readings.filter((reading) => covers(shown, asText(reading)));
  return {
    form,
    spaceBefore,
    status: statusOf(analysis, place, judgement),
    lemma: chosen.at(0)?.lemma ?? bareLemma ?? shown?.lemma ?? '',
    tag: shown?.tag ?? '',
    chosen: chosen.length,
    probability: ranked?.reduce((sum, { probability }) => sum + probability, 0),
  };
}

function withRivals(analysis: Analysis, holder: BlockPlace, views: readonly TokenView[]): TokenView[] {
  const cuts = cutPoints(tokensOf(holder.block));
  let stretch = 0;
  return views.map((view, index) => {
    if (cuts[index]) stretch = index;
    if (cuts[index] && (cuts[index + 1] ?? true)) return view;
    const place = placeOf(holder, index);
    const onPath = isOpen(place) ? isSuggested(analysis.judge(place)) : standingOf(place) === 'decided';
    return { ...view, rival: { stretch, onPath } };
  });
}

/** With no token to focus on, the model is not run. */
function sentenceView(analysis: Analysis, index: number, focus: number | undefined): SentenceView {
  const { corpus, lines } = analysis;
  const holder = { block: corpus.blocks[index], base: corpus.startOf(index) };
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
    focus === undefined ? analysis.isJudged(block) : Math.abs(token - focus) <= JUDGED_TOKENS;
  const views = tokensOf(block).map((_, token) => tokenView(analysis, placeOf(holder, token), isNear(token)));
  const tokens = hasEdges(tokensOf(block)) ? withRivals(analysis, holder, views) : views;
  return { index, startsParagraph, tokens };
}

export function sentencesAround(analysis: Analysis, middle: Address, scrolling: boolean): SentenceView[] {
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
