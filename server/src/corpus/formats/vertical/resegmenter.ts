import { t } from '@vscode/l10n';
import type { SourceToken } from '../../block';
import { insertion, movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import {
  acrossParagraphs,
  freshId,
  lineEndingIn,
  refuse,
  withoutBlankLine,
} from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { asField } from '../lines';
import { escapeXml } from '../xml/text';
import { NO_VALUE, title } from './editor';
import { OTHER, type Layout } from './layout';
import { isPlaceholder, structureOf } from './lines';

const GLUE_LINE = /^[ \t]*<g\s*\/?>\s*\n/gm;

/** The line of the sentence's start tag, if it has one. */
function startTagOf({ block, tokens }: Site): string | undefined {
  const start = block.sentence?.start ?? 0;
  return start < tokens[0].start
    ? block.text.slice(start, block.text.indexOf('\n', start)).trimEnd()
    : undefined;
}

/** Whether an element that starts within the sentence is still open at the token. */
function isInsideElement({ block, tokens, token }: Site): boolean {
  const lines = block.text
    .slice(block.sentence?.start ?? tokens[0].start, token.start)
    .replace(GLUE_LINE, '')
    .split('\n');
  const names = lines.filter((line) => !/\/>\s*$/.test(line)).flatMap((line) => structureOf(line) || []);
  return names.length - 2 * names.filter((name) => name.startsWith('/')).length > 1;
}

export function resegmenterOf({ columns, marksSentences }: Layout): Resegmenter {
  const lineFor = ({ form }: Token): string =>
    asField(form, 'form', title) + `\t${NO_VALUE}`.repeat(columns.length - 1);

  /** Such a column may count words, or describe the old form. */
  function requireNoOtherValues({ block }: Site, tokens: readonly SourceToken[]): void {
    const isOther = (cell: string, place: number): boolean =>
      (columns.at(place) ?? OTHER) === OTHER && !isPlaceholder(cell.trim(), '');
    if (tokens.some(({ start, end }) => block.text.slice(start, end).split('\t').some(isOther)))
      refuse(t('The sentence has values in other columns, which Disamb cannot keep true.'));
  }

  function requireMarks(site: Site): void {
    if (!marksSentences) refuse(t('This file has no marks between sentences: they end at punctuation.'));
    requireNoOtherValues(site, site.tokens);
  }

  return {
    splitToken(site, first, second) {
      requireNoOtherValues(site, site.tokens);
      const { start, end } = site.token;
      // A file without structure is given none.
      const isGlued = !second.spaceBefore && /^<g\b|^<s\b/m.test(site.block.text);
      const text = [lineFor(first), ...(isGlued ? ['<g/>'] : []), lineFor(second)].join(lineEndingIn(site));
      return movedBy([{ start, end, text }], site.base);
    },

    mergeTokens(site, next, merged) {
      requireNoOtherValues(site, site.tokens);
      const { start, end } = site.token;
      if (site.block.text.slice(end, next.start).replace(GLUE_LINE, '').trim() !== '')
        refuse(t('Other markup stands between the two tokens.'));
      return movedBy([{ start, end: next.end, text: lineFor(merged) }], site.base);
    },

    splitSentence(site) {
      requireMarks(site);
      const [startTag, lineEnding] = [startTagOf(site), lineEndingIn(site)];
      const { end } = site.tokens[site.index - 1];
      if (startTag === undefined) return [insertion(site.base + end, lineEnding)];
      const gap = site.block.text.slice(end, site.token.start).replace(GLUE_LINE, '');
      if (gap.trim() !== '' || isInsideElement(site))
        refuse(t('Other markup stands between the two tokens.'));
      const id = site.block.sentence?.id;
      const copy =
        id === undefined
          ? startTag
          : startTag.replace(
              /(\sid=(["'])).*?\2/,
              (_, head: string, quote: string) => head + freshId(escapeXml(id), site.corpus.textOf()) + quote,
            );
      return [insertion(site.base + end, `${lineEnding}</${structureOf(startTag)}>${lineEnding}${copy}`)];
    },

    mergeSentences(first, second) {
      for (const site of [first, second]) requireMarks(site);
      const [earlier, later] = [first, second].map((site) =>
        startTagOf(site)?.replace(/\sid=(["']).*?\1/, ''),
      );
      if (earlier === undefined && later === undefined) return withoutBlankLine(first, second);
      if (second.block.sentence?.startsParagraph) refuse(acrossParagraphs());
      if (earlier !== later)
        refuse(t('The two sentences have different attributes, so merging would lose some.'));
      const between =
        first.block.text.slice(first.token.end) + second.block.text.slice(0, second.token.start);
      if (
        between
          .replace(GLUE_LINE, '')
          .trim()
          .split(/\s*\n\s*/).length !== 2
      )
        refuse(t('Other markup stands between the two sentences.'));
      const text = lineEndingIn(first) + (between.match(GLUE_LINE)?.[0] ?? '');
      return [{ start: first.base + first.token.end, end: second.base + second.token.start, text }];
    },
  };
}
