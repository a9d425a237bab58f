import { percent } from '../../../../common/numbers';
import { sum } from '../../base/collections';
import { jsonArray } from '../../base/json-array';
import { placeName, printable, withoutReordering } from '../../base/wording';
import { Csv } from './csv';
import { FrequencyTable } from './frequencies';
import { hitOf } from './hits';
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
export interface HitWriter {
  readonly head: string;
  add(found: Found): Iterable<string>;
  end(): string;
}

const CONTEXT_ON_TERMINAL = 5;
/** Room for a line and a column, and for each token of context, so that the matches line up. */
const [NUMBERS_WIDTH, TOKEN_WIDTH] = [11, 8];

const shown = (text: string): string => withoutReordering(printable(text.normalize()));

function concordanceLine(hit: Hit, context: number): string {
  const place = `${shown(placeName(hit.file, hit))}:`.padEnd(shown(hit.file).length + NUMBERS_WIDTH);
  const left = shown(hit.left).padStart(TOKEN_WIDTH * Math.min(context, 2 * CONTEXT_ON_TERMINAL));
  return `${`${place} ${left} [${shown(hit.match)}] ${shown(hit.right)}`.trimEnd()}\n`;
}

function frequencyLines(rows: readonly Frequency[]): string {
  const total = sum(rows.map(({ count }) => count));
  const width = String(rows.at(0)?.count).length;
  const line = ({ value, count }: Frequency): string =>
    `${String(count).padStart(width)}  ${percent(count / total).padStart(7)}  ${shown(value)}\n`;
  return rows.map(line).join('');
}

function frequencyWriter(by: string, { to = 'json', separator = ',' }: ListingOptions): HitWriter {
  const table = new FrequencyTable(by);
  return {
    head: '',
    add(found) {
      table.add(found);
      return [];
    },
    end() {
      const rows = table.rows();
      if (to === 'csv') return new Csv(separator).frequencies(by, rows);
      const array = jsonArray();
      return to === 'json' ? rows.map(array.item).join('') + array.end() : frequencyLines(rows);
    },
  };
}

export function writerFor(options: ListingOptions): HitWriter {
  if (options.by !== undefined) return frequencyWriter(options.by, options);
  if (options.to === 'csv') {
    const csv = new Csv(options.separator ?? ',', options.context);
    return { head: csv.hitsHead(), add: (found) => csv.hits(found), end: () => '' };
  }
  const array = options.to === 'text' ? undefined : jsonArray();
  const { context = CONTEXT_ON_TERMINAL } = options;
  return {
    head: '',
    *add(found) {
      for (const match of found.matches) {
        yield array
          ? array.item(hitOf(found, match, options.context))
          : concordanceLine(hitOf(found, match, context), context);
      }
    },
    end: () => array?.end() ?? '',
  };
}
