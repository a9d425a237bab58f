import type { TextEdit } from '../../block';
import type { Resegmenter, Site } from '../../format';
import { writtenTokens } from '../../multiwords';
import { acrossParagraphs, freshId, refuse } from '../../resegment/resegmenter';
import type { Layout } from './layout';
import { replacement, tableOf, type Row } from './rows';
import { mergeTables, noteOnSplit, splitTable } from './sentences';
import { mergeWords, splitWord } from './words';

/** A new word has no analysis, since CoNLL-U holds only a chosen one. */
export function resegmenterOf(layout: Layout): Resegmenter {
  function changeRows(site: Site, change: (rows: readonly Row[]) => Row[]): TextEdit[] {
    const { comments, rows } = tableOf(site, layout);
    return replacement(site, site, [{ comments, rows: change(rows) }], layout);
  }

  return {
    /** The words of a multiword token need not spell it. */
    mergedForm({ tokens, token }, next) {
      const whole = writtenTokens(tokens).find(({ words }) => words.includes(token) && words.includes(next));
      return whole && (whole.words.length === 2 ? whole.form : token.form + next.form);
    },

    splitToken: (site, first, second) =>
      changeRows(site, (rows) => splitWord(rows, site.index + 1, first, second)),

    mergeTokens: (site, _next, { form }) =>
      changeRows(site, (rows) => mergeWords(rows, site.index + 1, form)),

    splitSentence(site) {
      const newId = (old: string): string => freshId(old, site.corpus.textOf());
      return replacement(site, site, splitTable(tableOf(site, layout), site.index + 1, newId), layout);
    },

    noteOnSplit: (site) => noteOnSplit(tableOf(site, layout)),

    mergeSentences(first, second) {
      if (second.block.sentence?.startsParagraph) refuse(acrossParagraphs());
      return replacement(
        first,
        second,
        [mergeTables(tableOf(first, layout), tableOf(second, layout))],
        layout,
      );
    },
  };
}
