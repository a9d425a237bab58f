import { percent } from '../../../../common/numbers';
import { sum } from '../../base/collections';
import { jsonArray } from '../../base/json-array';
import { placeName, printable, withoutReordering } from '../../base/wording';
import { surfaceText } from '../../corpus/multiwords';
import { BYTE_ORDER_MARK, csvRow } from './csv';
import { frequenciesIn, Labels } from './frequencies';
import { CONTEXT, hitOf } from './hits';
import type { Match } from './matcher';
import type { Found } from './searcher';
import type { CsvSeparator, Frequency, Hit } from './views';

export interface ListingOptions {
  /** Counts the hits by form, lemma, tag, class or an attribute. */
  readonly by?: string;
  /** How many tokens to give on each side. */
  readonly context?: number;
  /** How `output` is written: as a JSON array, which is the default; as CSV; or as lines for people. */
  readonly to?: 'json' | 'csv' | 'text';
  readonly separator?: CsvSeparator;
}

/** Turns matches into text as they come. */
interface HitWriter {
  readonly head: string;
  lineFor(found: Found): (match: Match) => string;
  end(): string;
}

const CHUNK_LENGTH = 64 * 1024;
const CSV_COLUMNS = ['file', 'line', 'column', 'sentence', 'token', 'left', 'match', 'right'] as const;
const CONTEXT_ON_TERMINAL = 5;
/** Room for a line and a column, and for each token of context, so that the matches line up. */
const [NUMBERS_WIDTH, TOKEN_WIDTH] = [11, 8];

const shown = (text: string): string => withoutReordering(printable(text.normalize()));

/** The match with its brackets, cut where the lines align: at `^`, or else before it. */
function halvesOf({ match, tokens }: Hit): [string, string] {
  const { length } = surfaceText(tokens.filter(({ beforeAlignment }) => beforeAlignment));
  if (length === 0) return ['', ` [${match}]`];
  return [` [${match.slice(0, length)}`, `${match.slice(length)}]`];
}

function concordanceLine(hit: Hit, context: number, aligns: boolean): string {
  const place = `${shown(placeName(hit.file, hit))}:`.padEnd(shown(hit.file).length + NUMBERS_WIDTH);
  const [before, after] = halvesOf(hit);
  const room = Math.min(context, 2 * CONTEXT_ON_TERMINAL) + (aligns ? CONTEXT_ON_TERMINAL : 0);
  // A second half with no space before it starts one column later, where the words of the others do.
  const left = shown(hit.left + before).padStart(TOKEN_WIDTH * room + Number(!after.startsWith(' ')));
  return `${`${place} ${left}${shown(after)} ${shown(hit.right)}`.trimEnd()}\n`;
}

function frequencyLines(rows: readonly Frequency[]): string {
  const total = sum(rows.map(({ count }) => count));
  const width = String(rows.at(0)?.count).length;
  const line = ({ value, count }: Frequency): string =>
    `${String(count).padStart(width)}  ${percent(count / total).padStart(7)}  ${shown(value)}\n`;
  return rows.map(line).join('');
}

function frequencyText(by: string, rows: readonly Frequency[], { to, separator }: ListingOptions): string {
  if (to === 'text') return frequencyLines(rows);
  const array = jsonArray();
  if (to !== 'csv') return rows.map(array.item).join('') + array.end();
  const body = rows.map(({ value, count }) => csvRow([value, count], separator));
  return BYTE_ORDER_MARK + csvRow([by, 'count'], separator) + body.join('');
}

function csvWriter({ context, separator }: ListingOptions): HitWriter {
  const labels = [new Labels('lemma'), new Labels('tag')];
  return {
    head: BYTE_ORDER_MARK + csvRow([...CSV_COLUMNS, 'lemma', 'tag'], separator),
    lineFor(found) {
      const own = labels.map((label) => label.in(found));
      return (match) => {
        const hit = hitOf(found, match, context);
        return csvRow([...CSV_COLUMNS.map((name) => hit[name]), ...own.map((of) => of(match))], separator);
      };
    },
    end: () => '',
  };
}

function writerFor(options: ListingOptions): HitWriter {
  if (options.to === 'csv') return csvWriter(options);
  const array = options.to === 'text' ? undefined : jsonArray();
  const { context = array ? CONTEXT : CONTEXT_ON_TERMINAL } = options;
  const lineOf = (hit: Hit, { aligns }: Found): string =>
    array ? array.item(hit) : concordanceLine(hit, context, aligns);
  return {
    head: '',
    lineFor: (found) => (match) => lineOf(hitOf(found, match, context), found),
    end: () => array?.end() ?? '',
  };
}

/** The hits, or with `by` their frequencies, as chunks of text. */
export async function* written(
  results: AsyncIterable<Found> | Iterable<Found>,
  options: ListingOptions,
): AsyncIterable<string> {
  const { by } = options;
  if (by !== undefined) return yield frequencyText(by, await frequenciesIn(results, by), options);
  const writer = writerFor(options);
  yield writer.head;
  try {
    for await (const found of results) {
      const lineOf = writer.lineFor(found);
      let chunk = '';
      for (const match of found.matches) {
        if ((chunk += lineOf(match)).length < CHUNK_LENGTH) continue;
        yield chunk;
        chunk = '';
      }
      yield chunk;
    }
  } catch (error) {
    // The hits so far are true, so their array is closed. Counts so far would mislead, and are never written.
    yield writer.end();
    throw error;
  }
  yield writer.end();
}
