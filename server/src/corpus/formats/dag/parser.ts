import { t } from '@vscode/l10n';
import { plural } from '../../../base/language';
import type { Block } from '../../block';
import { insertion } from '../../edits';
import { BlockBuilder } from '../block-builder';
import { LineCursor, reportSpaceForTab, trimmed } from '../lines';
import { addEdges, type EdgeLine } from './lattice';
import { isChosen, layoutOf, type Layout } from './layout';
import {
  cell,
  cellSpan,
  COLUMN,
  errorIn,
  hasSpaceAmongMarks,
  HEADING,
  isConcraft,
  NO_SPACE,
  rowAt,
  withTabs,
  type Row,
} from './row';

/** The valid rows of a block. The others are reported. */
export function readRows(block: BlockBuilder): Row[] {
  const { text } = block;
  const all: Row[] = [];
  for (const line = new LineCursor(block); line.advance();) {
    if (all.length > 0 || !HEADING.test(text.slice(line.start, line.end))) all.push(rowAt(text, line));
  }
  const widest = all.reduce((most, { fields }) => Math.max(most, fields.length), 0);

  let concraft: boolean | undefined;
  return all.filter((row) => {
    const { fields } = row;
    const error = errorIn(fields);
    const isSuspect = error !== undefined || (fields.length < widest && hasSpaceAmongMarks(fields));
    const fixed = isSuspect ? withTabs(text.slice(row.start, row.end)) : undefined;
    if (fixed) reportSpaceForTab(block, row, t('The row has a space where a tab belongs.'), fixed);
    else if (error) block.error(row, error);
    else if (isConcraft(fields) === (concraft ??= isConcraft(fields))) return true;
    else
      block.error(
        row,
        concraft
          ? t('The rows above have a probability in column 8, unlike this one.')
          : t('The rows above have no probability in column 8, unlike this one.'),
      );
    return false;
  });
}

function reportTrimming(block: BlockBuilder, rows: readonly Row[], { width, leastWidth }: Layout): void {
  if (rows.every(({ fields }) => fields.length >= leastWidth)) return;
  const short = rows.filter(({ fields }) => fields.length < width);
  const message = plural(
    short.length,
    'This row has lost its trailing tabs. Other tools need all {1} columns.',
    '{0} rows of the sentence have lost their trailing tabs. Other tools need all {1} columns.',
    width,
  );
  block.warn(short[0], message, {
    title: t('Restore the trailing tabs'),
    edits: short.map(({ end, fields }) => insertion(end, '\t'.repeat(width - fields.length))),
  });
}

function edgeLine(text: string, row: Row, layout: Layout): EdgeLine {
  const { start, end, fields } = row;
  const [from, to, form, lemma] = fields;
  const tagCell = cellSpan(row, COLUMN.tag);
  const tagSpan = trimmed(text, tagCell.start, tagCell.end);
  const tag = text.slice(tagSpan.start, tagSpan.end);
  return {
    start,
    end,
    edge: { from: Number(from), to: Number(to) },
    form,
    formSpan: cellSpan(row, COLUMN.form),
    spaceBefore: layout.concraft ? undefined : cell(fields, COLUMN.noSpace) !== NO_SPACE,
    reading: tag === '' ? undefined : { lemma, tag, chosen: isChosen(row, layout), start, end, tagSpan },
  };
}

export function parseDag(text: string): Block {
  const block = new BlockBuilder(text);
  const rows = readRows(block);
  if (rows.length === 0) return block.finish({ start: 0, end: 0, startsParagraph: false });
  const layout = layoutOf(rows);
  reportTrimming(block, rows, layout);
  const lines = rows.map((row) => edgeLine(text, row, layout));
  addEdges(block, lines);
  const [{ start, edge }] = lines;
  return block.finish({ start, end: rows[rows.length - 1].end, startsParagraph: edge.from === 0 });
}
