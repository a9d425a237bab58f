import type { InlayHint } from 'vscode-languageserver-types';
import type { Span } from '../corpus/block';
import { isDecided } from '../corpus/token';
import type { Analysis } from './analysis';
import { asText } from './decisions';
import { glossOfTag } from './options';
import { tokensIn } from './places';
import { around } from './search';
import { inSlices } from './slices';
import { percent, readingLabel } from './wording';

/** Some editors ask for a whole file. They get this many hints, around the focus. */
const MOST_HINTS = 2000;

/** The suggestion for each undecided token. One that is not confident ends in a question mark. */
export async function inlayHints(
  analysis: Analysis,
  span: Span,
  focus: number,
  signal: AbortSignal,
): Promise<InlayHint[]> {
  const undecided = [...tokensIn(analysis.corpus, span)].filter(({ token }) => !isDecided(token));
  const nearest = around(undecided, ({ base, token }) => base + token.start, focus, MOST_HINTS);
  const hints: InlayHint[] = [];
  await inSlices(nearest, signal, (place) => {
    const judgement = analysis.judge(place);
    if (!judgement) return;
    const [best] = judgement.readings;
    const doubt = judgement.confidence < analysis.threshold ? ' ?' : '';
    hints.push({
      position: analysis.lines.positionAt(place.base + place.token.formSpan.end),
      label: `→ ${readingLabel(asText(best))} ${percent(best.probability)}${doubt}`,
      tooltip: glossOfTag(best.tag.text, analysis.tagset),
      paddingLeft: true,
      paddingRight: true,
    });
  });
  return hints;
}
