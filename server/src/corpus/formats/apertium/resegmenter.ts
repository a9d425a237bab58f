import { t } from '@vscode/l10n';
import { movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import { lineEndingIn, refuse, requireAdjacent, withoutBlankLine } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { partsOf } from '../stream/parts';
import { requireNoSentenceEnd, requireNoSyntax } from '../stream/resegmenting';
import { escaped, TITLE, writtenAnalysis } from './syntax';

export function writtenUnit({ form, readings }: Pick<Token, 'form' | 'readings'>): string {
  const analyses = readings.map((reading) => writtenAnalysis(partsOf(reading, TITLE)));
  // Alone, such a form would be read as an unknown word.
  return `^${[escaped(form).replace(/^\*(?=.)/, '\\*'), ...analyses].join('/')}$`;
}

/** Whether each unit of the sentence has a line to itself. */
function isUnitPerLine({ block, tokens }: Site): boolean {
  return tokens.slice(1).every(({ start }, at) => block.text.slice(tokens[at].end, start).includes('\n'));
}

export const apertiumResegmenter: Resegmenter = {
  splitToken(site, first, second) {
    requireNoSyntax(site);
    const { start, end } = site.token;
    const gap = isUnitPerLine(site) ? lineEndingIn(site) : second.spaceBefore ? ' ' : '';
    return movedBy([{ start, end, text: writtenUnit(first) + gap + writtenUnit(second) }], site.base);
  },

  mergeTokens(site, next, merged) {
    requireNoSyntax(site);
    const { start } = site.token;
    requireAdjacent(site, next);
    return movedBy([{ start, end: next.end, text: writtenUnit(merged) }], site.base);
  },

  splitSentence(site) {
    requireNoSyntax(site);
    const { end } = site.tokens[site.index - 1];
    if (!site.token.spaceBefore)
      refuse(t('No space stands before the token, and a blank line would be one.'));
    const gap = site.block.text.slice(end, site.token.start);
    const text = lineEndingIn(site).repeat(/^[ \t\r]*\n/.test(gap) ? 1 : 2);
    return movedBy([{ start: end, end: gap === ' ' ? end + 1 : end, text }], site.base);
  },

  mergeSentences(first, second) {
    for (const site of [first, second]) requireNoSyntax(site);
    requireNoSentenceEnd(first);
    const edits = withoutBlankLine(first, second);
    // Units in running text stay on one line.
    const isRunning = !isUnitPerLine(first) || !isUnitPerLine(second);
    if (!isRunning || first.block.text.slice(first.token.end).trim() !== '') return edits;
    return [{ start: first.base + first.token.end, end: second.base, text: ' ' }];
  },
};
