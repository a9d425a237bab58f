import { t } from '@vscode/l10n';
import { edited, insertion, movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import { acrossParagraphs, refuse, replaceToken } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { asField, lineEndingAt } from '../lines';

/** The token's lines, with another form and other readings. */
function linesOf(site: Site, fresh: Token): string {
  const form = asField(fresh.form, 'form', () => t('the plain format'));
  return edited(site.block.text, site.token, replaceToken(site, fresh, form));
}

export const plainResegmenter: Resegmenter = {
  splitToken(site, first, second) {
    const { start, end } = site.token;
    const word = second.spaceBefore ? 'space' : 'none';
    const added = linesOf(site, second).replace(/^[^\r\n]*/, () => `${second.form}\t${word}`);
    const text = linesOf(site, first) + lineEndingAt(site.block.text, end) + added;
    return movedBy([{ start, end, text }], site.base);
  },

  mergeTokens: (site, next, merged) =>
    movedBy([{ start: site.token.start, end: next.end, text: linesOf(site, merged) }], site.base),

  splitSentence({ block, base, tokens, index }) {
    const { end } = tokens[index - 1];
    return [insertion(base + end, lineEndingAt(block.text, end))];
  },

  mergeSentences({ block, base, token }, second) {
    // The word `newline` may stand anywhere in a sentence, so only a second blank line is in the way.
    if (second.block.text.slice(0, second.token.start).includes('\n')) refuse(acrossParagraphs());
    const end = second.base + second.token.start;
    return [{ start: base + token.end, end, text: lineEndingAt(block.text, token.end) }];
  },
};
