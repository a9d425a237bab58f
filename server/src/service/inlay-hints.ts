import { t } from '@vscode/l10n';
import type { InlayHint } from 'vscode-languageserver-types';
import type { Span } from '../corpus/block';
import type { Judgement } from '../model/judgement';
import type { Analysis } from './analysis';
import { asText, certaintyOf, isSuggested, pathShare } from './decisions';
import { glossOfTag } from './options';
import { tokensIn } from './places';
import { around } from './search';
import { inSlices } from './slices';
import { isOpen } from './standing';
import { percent, readingLabel } from './wording';

/** Some editors ask for a whole file. They get this many hints, around the focus. */
const MOST_HINTS = 2000;

function wordsFor(judgement: Judgement, analysis: Analysis): Pick<InlayHint, 'label' | 'tooltip'> {
  const [best] = judgement.readings;
  const share = pathShare(judgement);
  if (!isSuggested(judgement)) {
    const tooltip = t('If the text is split so: {0}', readingLabel(asText(best)));
    return { label: t('other segmentation {0}', percent(share)), tooltip };
  }
  const doubt = certaintyOf(judgement) < analysis.threshold ? ' ?' : '';
  return {
    label: `→ ${readingLabel(asText(best))} ${percent(best.probability * share)}${doubt}`,
    tooltip: glossOfTag(best.tag.text, analysis.tagset),
  };
}

/** The suggestion for each undecided token. One that is not confident ends in a question mark. */
export async function inlayHints(
  analysis: Analysis,
  span: Span,
  focus: number,
  signal: AbortSignal,
): Promise<InlayHint[]> {
  const undecided = [...tokensIn(analysis.corpus, span)].filter(isOpen);
  const nearest = around(undecided, ({ base, token }) => base + token.start, focus, MOST_HINTS);
  const hints: InlayHint[] = [];
  await inSlices(nearest, signal, (place) => {
    const judgement = analysis.judge(place);
    if (!judgement) return;
    hints.push({
      position: analysis.lines.positionAt(place.base + place.token.formSpan.end),
      ...wordsFor(judgement, analysis),
      paddingLeft: true,
      paddingRight: true,
    });
  });
  return hints;
}
