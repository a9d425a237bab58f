import { getOrAdd } from '../../../base/collections';
import type { Block, SourceReading, SourceToken, Span, TextEdit, WantedReading } from '../../block';
import { insertion } from '../../edits';
import type { Reading } from '../../token';
import { BlockBuilder } from '../block-builder';
import { endOfLineAbove, lineEndingAt } from '../lines';
import { editList, type ListEditor } from '../reading-list';
import { layoutOf, type Layout } from './layout';
import { readRows } from './parser';
import { cell, cellSpan, COLUMN, firstRowOf, rowAt, SENTENCE_END, type Row } from './row';
import { lemmaField, tagField } from './writer';

interface Style extends Layout {
  /** The last node that an edge with `eos` ends at; else -1. */
  readonly markedNode: number;
}

const MARK_WRITTEN = /(?:^|\t)eos(?:\s|$)/;
const styles = new WeakMap<Block, Style>();

function endsSentence({ fields }: Row): boolean {
  return cell(fields, COLUMN.sentenceEnd) === SENTENCE_END;
}

function styleOf(block: Block): Style {
  return getOrAdd(styles, block, () => {
    const rows = readRows(new BlockBuilder(block.text));
    const markedNode = rows
      .filter(endsSentence)
      .reduce((last, { fields }) => Math.max(last, Number(fields[COLUMN.to])), -1);
    return { ...layoutOf(rows), markedNode };
  });
}

/** Values by column. */
type Cells = Map<number, string>;

function withCells(fields: readonly string[], cells: Cells): string[] {
  const length = Math.max(fields.length, ...Array.from(cells.keys(), (column) => column + 1));
  return Array.from({ length }, (_, column) => cells.get(column) ?? fields.at(column) ?? '');
}

/** An edit for each cell that differs, and one for all that the row is too short to have. */
function cellEdits(row: Row, cells: Cells): TextEdit[] {
  const fields = withCells(row.fields, cells);
  const edits: TextEdit[] = row.fields.flatMap((field, column) =>
    field === fields[column] ? [] : { ...cellSpan(row, column), text: fields[column] },
  );
  const added = fields.slice(row.fields.length);
  return added.length > 0 ? [...edits, insertion(row.end, `\t${added.join('\t')}`)] : edits;
}

class DagEditor implements ListEditor {
  private readonly firstRow: Row;
  private readonly isLast: boolean;

  constructor(
    private readonly text: string,
    private readonly style: Style,
    private readonly token: SourceToken,
    private readonly firstKept: Span,
  ) {
    this.firstRow = firstRowOf(text, token);
    this.isLast = Number(this.firstRow.fields[COLUMN.to]) === style.markedNode;
  }

  alter(reading: SourceReading, wanted: Reading): TextEdit[] {
    const { choiceColumn, chosen, unchosen, width } = this.style;
    const row = rowAt(this.text, reading);
    const cells: Cells = new Map();
    if (wanted.lemma !== reading.lemma) cells.set(COLUMN.lemma, lemmaField(wanted.lemma));
    if (wanted.tag !== reading.tag) cells.set(COLUMN.tag, tagField(wanted.tag));
    // Tools that read only the chosen rows must find the sentence's end among them.
    if (this.isLast && wanted.chosen) cells.set(COLUMN.sentenceEnd, SENTENCE_END);
    if (wanted.chosen === reading.chosen) return cellEdits(row, cells);
    if (wanted.chosen || choiceColumn < width)
      return cellEdits(row, cells.set(choiceColumn, wanted.chosen ? chosen : unchosen));
    // In this layout only the chosen rows have the column.
    return [
      ...cellEdits(row, cells),
      { start: cellSpan(row, choiceColumn).start - 1, end: row.end, text: '' },
    ];
  }

  /** Also removes the line break that faces the rows that stay, since a last line may have none after it. */
  remove({ start, end }: SourceReading): TextEdit {
    if (start < this.firstKept.start) return { start, end: this.text.indexOf('\n', end) + 1, text: '' };
    return { start: endOfLineAbove(this.text, start), end, text: '' };
  }

  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit {
    const rows = this.newRows(readings);
    return after
      ? insertion(after.end, this.lineEnding + rows)
      : insertion(this.token.start, rows + this.lineEnding);
  }

  /** Rows for these readings, with the edge's columns copied from the token. No readings give one row with no tag. */
  newRows(readings: readonly Reading[]): string {
    const { concraft, width, choiceColumn, chosen, unchosen, zero } = this.style;
    const shared = [COLUMN.from, COLUMN.to, COLUMN.form, concraft ? COLUMN.edgeMetadata : COLUMN.noSpace];
    const blank = Array.from({ length: width }, (_, column) =>
      shared.some((kept) => kept === column) ? (this.firstRow.fields.at(column) ?? '') : '',
    );
    if (concraft) blank[COLUMN.probability] = zero;
    if (this.isLast) blank[COLUMN.sentenceEnd] = SENTENCE_END;
    const rows = readings.map((reading) => {
      const cells: Cells = new Map();
      cells.set(COLUMN.lemma, lemmaField(reading.lemma)).set(COLUMN.tag, tagField(reading.tag));
      if (reading.chosen || choiceColumn < width) cells.set(choiceColumn, reading.chosen ? chosen : unchosen);
      return withCells(blank, cells);
    });
    return (rows.length > 0 ? rows : [blank]).map((fields) => fields.join('\t')).join(this.lineEnding);
  }

  private get lineEnding(): string {
    return lineEndingAt(this.text, this.firstRow.end);
  }
}

/** The readings that stay in place. As in `editList`, one that moves up the list is written anew. */
function keptReadings({ readings }: SourceToken, wanted: readonly WantedReading[]): SourceReading[] {
  const kept: SourceReading[] = [];
  for (const { original } of wanted) {
    if (original !== undefined && readings[original].start > (kept.at(-1)?.start ?? -1))
      kept.push(readings[original]);
  }
  return kept;
}

export function editDag(block: Block, token: SourceToken, wanted: readonly WantedReading[]): TextEdit[] {
  const { text } = block;
  const { readings, start, end } = token;
  if (readings.length === 0 && wanted.length === 0) return [];
  const kept = keptReadings(token, wanted);
  const editor = new DagEditor(text, styleOf(block), token, kept.at(0) ?? token);
  const hasMark = (reading: Span): boolean => endsSentence(rowAt(text, reading));
  if (kept.length === 0) return [{ start, end, text: editor.newRows(wanted) }];

  const edits = editList(token, wanted, editor);
  const losesMark =
    readings.some(hasMark) && !kept.some(hasMark) && !edits.some((edit) => MARK_WRITTEN.test(edit.text));
  if (!losesMark) return edits;
  const mark = cellEdits(rowAt(text, kept[0]), new Map([[COLUMN.sentenceEnd, SENTENCE_END]]));
  return [...mark, ...edits].sort((a, b) => a.start - b.start);
}
