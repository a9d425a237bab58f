import type { Resegmenter } from '../../format';
import { acrossParagraphs, freshId, refuse } from '../../resegment/resegmenter';
import { replacement, tableOf } from './rows';
import { mergeTables, splitTable } from './sentences';
import { mergeWords, splitWord } from './words';

/** A new word has no analysis, since CoNLL-U holds only a chosen one. */
export const conlluResegmenter: Resegmenter = {
  /** The words of a multiword token need not spell it. */
  mergedForm: ({ block, index }) =>
    new RegExp(`^\\uFEFF?${index + 1}-${index + 2}\\t([^\\t]+)`, 'm').exec(block.text)?.[1],

  splitToken(site, first, second) {
    const { comments, rows } = tableOf(site);
    return replacement(site, site, [{ comments, rows: splitWord(rows, site.index + 1, first, second) }]);
  },

  mergeTokens(site, _next, { form }) {
    const { comments, rows } = tableOf(site);
    return replacement(site, site, [{ comments, rows: mergeWords(rows, site.index + 1, form) }]);
  },

  splitSentence(site) {
    const newId = (old: string): string => freshId(old, site.corpus.textOf());
    return replacement(site, site, splitTable(tableOf(site), site.index + 1, newId));
  },

  mergeSentences(first, second) {
    if (second.block.sentence?.startsParagraph) refuse(acrossParagraphs());
    return replacement(first, second, [mergeTables(tableOf(first), tableOf(second))]);
  },
};
