import { t } from '@vscode/l10n';
import type { SourceToken, TextEdit } from '../../block';
import { insertion, movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import { lineEndingIn, refuse, requireAdjacent, withoutBlankLine } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { FUNCTION } from '../stream/parts';
import { requireNoSentenceEnd, requireNoSyntax } from '../stream/resegmenting';
import { readingIn, tagsIn } from './lines';
import { styleOf } from './editor';
import { cohortLines } from './writer';

/** Refuses a cohort that has more than its form and its morphology. Traces go with the readings that they explain. */
function requireRewritable({ block }: Site, { formSpan, end }: SourceToken): void {
  const text = block.text.slice(formSpan.end + '>"'.length, end);
  const [cohortTags, ...lines] = text.split('\n');
  if (
    cohortTags.trim() !== '' ||
    !lines.every((line) => readingIn(line, 0)) ||
    tagsIn(text).some((tag) => FUNCTION.test(tag))
  )
    refuse(t('The cohort has a function, a tag of its own or a line of text, which would be lost.'));
}

function rewritten(site: Site, old: readonly SourceToken[], fresh: readonly Token[]): TextEdit[] {
  requireNoSyntax(site);
  for (const token of old) requireRewritable(site, token);
  const style = styleOf(site.block, site.token);
  const text = fresh.map((token) => cohortLines(token, style)).join(style.lineEnding);
  return movedBy([{ start: old[0].start, end: old[old.length - 1].end, text }], site.base);
}

export const cgResegmenter: Resegmenter = {
  splitToken: (site, first, second) => rewritten(site, [site.token], [first, second]),

  mergeTokens(site, next, merged) {
    requireAdjacent(site, next);
    return rewritten(site, [site.token, next], [merged]);
  },

  splitSentence(site) {
    requireNoSyntax(site);
    if (/^<s[\s>]/m.test(site.block.text))
      refuse(t('The sentence is inside <s>. Split it in the text editor.'));
    return [insertion(site.base + site.token.start, lineEndingIn(site))];
  },

  mergeSentences(first, second) {
    for (const site of [first, second]) requireNoSyntax(site);
    requireNoSentenceEnd(first);
    return withoutBlankLine(first, second);
  },
};
