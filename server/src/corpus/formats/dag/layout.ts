import { cell, CHOSEN, CHOSEN_BY_HAND, COLUMN, isConcraft, type Row } from './row';

/** How a sentence uses its columns. A block is read alone, so this is inferred from its own rows. */
export interface Layout {
  readonly concraft: boolean;
  /** How many columns a new row gets. */
  readonly width: number;
  /** A row with fewer columns has lost its trailing tabs. */
  readonly leastWidth: number;
  readonly choiceColumn: number;
  /** What the choice column holds in a chosen row and in an unchosen one. */
  readonly chosen: string;
  readonly unchosen: string;
  /** The probability of a new row. */
  readonly zero: string;
}

const LEAST_CHOSEN_PROBABILITY = 0.5;
const OUTPUT_DECIMALS = 4;

/** Whether the probabilities are 1 against 0, as opposed to a tagger's estimates. */
function probabilitiesChoose(rows: readonly Row[]): boolean {
  const values = rows.map(({ fields }) => Number(cell(fields, COLUMN.probability)));
  return values.includes(1) && values.every((value) => value === 0 || value === 1);
}

function polevalLayout(has: (width: number) => boolean, hasEmptyLast: (width: number) => boolean): Layout {
  const width = hasEmptyLast(7) || (has(7) && !hasEmptyLast(6)) ? 7 : 6;
  const choiceColumn = COLUMN.polevalChoice;
  return { concraft: false, width, leastWidth: 6, choiceColumn, chosen: CHOSEN, unchosen: '', zero: '' };
}

/** The rows must be valid, and there must be at least one. */
export function layoutOf(rows: readonly Row[]): Layout {
  const has = (width: number): boolean => rows.some(({ fields }) => fields.length === width);
  // A row that ends in an empty column has not lost its trailing tabs, so it shows the true width.
  const hasEmptyLast = (width: number): boolean =>
    rows.some(({ fields }) => fields.length === width && fields[width - 1] === '');
  if (!isConcraft(rows[0].fields)) return polevalLayout(has, hasEmptyLast);

  const decimals = /\.(\d{0,20})/.exec(cell(rows[0].fields, COLUMN.probability))?.[1].length ?? 0;
  const zero = (0).toFixed(decimals);
  const isTrimmed = !has(11) && !hasEmptyLast(10) && (has(8) || has(9));
  const hasChoiceColumn =
    rows.some(({ fields }) => cell(fields, COLUMN.concraftChoice) === CHOSEN) ||
    // One stray tab must not make a choice column, and so void the choices that the probabilities hold.
    (has(12) && !has(11)) ||
    (isTrimmed && decimals === OUTPUT_DECIMALS && !probabilitiesChoose(rows));
  if (hasChoiceColumn) {
    const choiceColumn = COLUMN.concraftChoice;
    return { concraft: true, width: 12, leastWidth: 12, choiceColumn, chosen: CHOSEN, unchosen: '', zero };
  }
  const width = hasEmptyLast(10) || rows.every(({ fields }) => fields.length === 10) ? 10 : 11;
  const [choiceColumn, chosen] = [COLUMN.probability, (1).toFixed(decimals)];
  return { concraft: true, width, leastWidth: width, choiceColumn, chosen, unchosen: zero, zero };
}

export function isChosen({ fields }: Row, { choiceColumn }: Layout): boolean {
  const value = cell(fields, choiceColumn);
  if (choiceColumn === COLUMN.probability) return Number(value) >= LEAST_CHOSEN_PROBABILITY;
  return value === CHOSEN || value === CHOSEN_BY_HAND;
}
