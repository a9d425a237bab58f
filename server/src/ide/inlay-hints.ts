import { t } from '@vscode/l10n';
import type { InlayHint } from 'vscode-languageserver-types';
import { percent } from '../../../common/numbers';
import { around } from '../base/binary-search';
import { readingLabel } from '../base/wording';
import type { Span } from '../corpus/block';
import { isOpen } from '../corpus/choice-state';
import { asText, certaintyOf, isSuggested, pathShare } from '../model/accept';
import type { Prediction } from '../model/prediction';
import { inSlices } from '../tasks/time-slicer';
import type { DocumentAnalysis } from './document-analysis';
import { briefly, describeReading, wordFor } from './features/describe';
import { tokensIn, type TokenPlace } from './places';

/** Some editors ask for a whole file. They get this many hints, around the focus. */
const MOST_HINTS = 2000;

function wordsFor(
  prediction: Prediction,
  analysis: DocumentAnalysis,
  place: TokenPlace,
): Pick<InlayHint, 'label' | 'tooltip'> {
  const [best] = prediction.readings;
  const share = pathShare(prediction);
  if (!isSuggested(prediction)) {
    const tooltip = t('If the text is split so: {0}', readingLabel(asText(best)));
    return { label: t('other segmentation {0}', percent(share, 0)), tooltip };
  }
  const doubt = certaintyOf(prediction) < analysis.threshold ? ' ?' : '';
  const description = describeReading(analysis, place, asText(best));
  const label = readingLabel({ lemma: best.lemma, tag: briefly(description) ?? best.tag.text });
  return {
    label: `→ ${label} ${percent(best.probability * share, 0)}${doubt}`,
    tooltip: [...description.parts.map(wordFor), description.xpos].filter(Boolean).join(' · '),
  };
}

/** The suggestion for each undecided token. One that is not confident ends in a question mark. */
export async function inlayHints(
  analysis: DocumentAnalysis,
  span: Span,
  focus: number,
  signal: AbortSignal,
): Promise<InlayHint[]> {
  const undecided = [...tokensIn(analysis.corpus, span)].filter(isOpen);
  const nearest = around(undecided, ({ base, token }) => base + token.start, focus, MOST_HINTS);
  const hints: InlayHint[] = [];
  await inSlices(nearest, signal, (place) => {
    const prediction = analysis.predict(place);
    if (!prediction) return;
    hints.push({
      position: analysis.lines.positionAt(place.base + place.token.formSpan.end),
      ...wordsFor(prediction, analysis, place),
      paddingLeft: true,
      paddingRight: true,
    });
  });
  return hints;
}
