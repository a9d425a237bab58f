import { t } from '@vscode/l10n';
import type { Span, TextEdit } from '../../block';
import { applyEdits, edited, movedBy } from '../../edits';
import type { Resegmenter, Site } from '../../format';
import { cutPoints } from '../../lattice-paths';
import { acrossParagraphs, refuse } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { BlockBuilder } from '../block-builder';
import { asField, lineEndingAt } from '../lines';
import { readRows } from './parser';
import { cell, cellSpan, COLUMN, firstRowOf, isConcraft, NO_SPACE, SENTENCE_END, type Row } from './row';

/** Values by column. */
type Cells = Readonly<Record<number, string>>;

const ENDS_PARAGRAPH = /\n[ \t\r]*\n$/;

function rowsIn(text: string, { start, end }: Span = { start: 0, end: text.length }): Row[] {
  return readRows(new BlockBuilder(text)).filter((row) => row.start >= start && row.end <= end);
}

/** Sets these cells in each row. A short row grows only as far as it must. */
function setCells(rows: readonly Row[], cells: Cells): TextEdit[] {
  const filled = Object.keys(cells)
    .map(Number)
    .filter((column) => cells[column] !== '');
  return rows.map(({ start, end, fields }) => {
    const length = Math.max(fields.length, ...filled.map((column) => column + 1));
    return { start, end, text: Array.from({ length }, (_, at) => cells[at] ?? fields[at] ?? '').join('\t') };
  });
}

/** The token's rows, with another form, other readings and these cells. */
function rowsFor({ corpus, block, token }: Site, { form, readings }: Token, cells: Cells): string {
  const text = edited(block.text, token, corpus.format.editReadings(block, token, readings));
  const lemma: Cells = readings.length === 0 ? { [COLUMN.lemma]: '' } : {};
  const own = { ...cells, ...lemma, [COLUMN.form]: asField(form, 'form', () => t('a DAG file')) };
  return applyEdits(text, setCells(rowsIn(text), own));
}

/** Adds `step` to the node numbers of all the rows after the token in its paragraph. */
function renumberNodes({ corpus, base }: Site, after: Span, step: number): TextEdit[] {
  const edits: TextEdit[][] = [];
  const first = corpus.blockIndexAt(base);
  for (let at = first; at < corpus.blocks.length; at++) {
    const { text, sentence, broken } = corpus.blocks[at];
    if (at > first && sentence?.startsParagraph) break;
    if (broken)
      refuse(t('A later sentence of the paragraph has a syntax error, so its nodes cannot be renumbered.'));
    const nodes = rowsIn(text, { start: at === first ? after.end : 0, end: text.length }).flatMap((row) =>
      [COLUMN.from, COLUMN.to].map((column) => ({
        ...cellSpan(row, column),
        text: String(Number(row.fields[column]) + step),
      })),
    );
    edits.push(movedBy(nodes, corpus.startOf(at)));
    if (ENDS_PARAGRAPH.test(text)) break;
  }
  return edits.flat();
}

/** Refuses unless every path passes the start of each of these tokens. */
function requireNoRivals({ tokens, index }: Site, count: number): void {
  const cuts = cutPoints(tokens).slice(index, index + count);
  if (cuts.includes(false))
    refuse(t('Segmentations compete here. Choose a reading of the right one instead.'));
}

/** Concraft's layouts mark where sentences end, and PolEval's where no space stands. */
export const dagResegmenter: Resegmenter = {
  mergedForm: (site, next) =>
    isConcraft(firstRowOf(site.block.text, next).fields) ? site.token.form + next.form : undefined,

  splitToken(site, first, second) {
    requireNoRivals(site, 2);
    const { block, token } = site;
    const fields = firstRowOf(site.block.text, token).fields;
    const node = Number(fields[COLUMN.to]);
    const marks: Cells = isConcraft(fields)
      ? { [COLUMN.edgeMetadata]: '' }
      : { [COLUMN.noSpace]: second.spaceBefore ? '' : NO_SPACE };
    const text =
      rowsFor(site, first, { [COLUMN.sentenceEnd]: '' }) +
      lineEndingAt(block.text, token.end) +
      rowsFor(site, second, { ...marks, [COLUMN.from]: String(node), [COLUMN.to]: String(node + 1) });
    return [
      ...movedBy([{ start: token.start, end: token.end, text }], site.base),
      ...renumberNodes(site, token, 1),
    ];
  },

  mergeTokens(site, next, merged) {
    requireNoRivals(site, 3);
    const [own, other] = [site.token, next].map((token) => firstRowOf(site.block.text, token).fields);
    if (![cell(own, COLUMN.edgeMetadata), ''].includes(cell(other, COLUMN.edgeMetadata)))
      refuse(t('The second token has metadata, which merging would lose.'));
    const isLast = rowsIn(site.block.text, next).some(
      ({ fields }) => cell(fields, COLUMN.sentenceEnd) !== '',
    );
    const text = rowsFor(site, merged, { [COLUMN.sentenceEnd]: isLast ? SENTENCE_END : '' });
    const step = Number(own[COLUMN.to]) - Number(other[COLUMN.to]);
    return [
      ...movedBy([{ start: site.token.start, end: next.end, text }], site.base),
      ...renumberNodes(site, next, step),
    ];
  },

  splitSentence(site) {
    const fields = firstRowOf(site.block.text, site.token).fields;
    if (!isConcraft(fields)) refuse(t("PolEval's layout has no mark for the end of a sentence."));
    requireNoRivals(site, 1);
    const last = rowsIn(site.block.text).filter((row) => row.fields[COLUMN.to] === fields[COLUMN.from]);
    if (last.length === 0) refuse(t('No edge ends where this one starts.'));
    return movedBy(setCells(last, { [COLUMN.sentenceEnd]: SENTENCE_END }), site.base);
  },

  mergeSentences({ block, base }, second) {
    if (second.block.sentence?.startsParagraph || ENDS_PARAGRAPH.test(block.text)) refuse(acrossParagraphs());
    const marked = rowsIn(block.text).filter(({ fields }) => cell(fields, COLUMN.sentenceEnd) !== '');
    return movedBy(setCells(marked, { [COLUMN.sentenceEnd]: '' }), base);
  },
};
