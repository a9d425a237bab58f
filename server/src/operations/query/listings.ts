import { percent } from '../../../../common/numbers';
import { sum } from '../../base/collections';
import { printable } from '../../cli/messages';
import { placeName } from '../../corpus/source';
import { Csv } from './csv';
import { FrequencyTable } from './frequencies';
import { hitOf } from './hits';
import type { Found } from './searcher';
import type { CsvSeparator, Frequency, Hit } from './views';

export interface ListingOptions {
  readonly by?: string;
  readonly context?: number;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly separator?: CsvSeparator;
}

/** Turns matches into text as they come. */
export interface Listing {
  readonly head: string;
  add(found: Found): Iterable<string>;
  end(): string;
}

const CONTEXT_ON_TERMINAL = 5;
/** Room for a line and a column, and for each token of context, so that the matches line up. */
const [NUMBERS_WIDTH, TOKEN_WIDTH] = [11, 8];

/** Besides control characters, these could reorder or break a line of the terminal. */
const STEERING = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

function withoutSteering(text: string): string {
  return text.replace(STEERING, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const shown = (text: string): string => withoutSteering(printable(text.normalize()));

function jsonArray(): { item(value: unknown): string; end(): string } {
  let items = 0;
  return {
    item: (value) => `${items++ === 0 ? '[' : ','}\n${withoutSteering(JSON.stringify(value))}`,
    end: () => (items === 0 ? '[]\n' : '\n]\n'),
  };
}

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

function frequencyListing(by: string, { json, csv, separator = ',' }: ListingOptions): Listing {
  const table = new FrequencyTable(by);
  return {
    head: '',
    add(found) {
      table.add(found);
      return [];
    },
    end() {
      const rows = table.rows();
      if (csv) return new Csv(separator).frequencies(by, rows);
      const array = jsonArray();
      return json ? rows.map(array.item).join('') + array.end() : frequencyLines(rows);
    },
  };
}

export function listingFor(options: ListingOptions): Listing {
  if (options.by !== undefined) return frequencyListing(options.by, options);
  if (options.csv) {
    const csv = new Csv(options.separator ?? ',', options.context);
    return { head: csv.hitsHead(), add: (found) => csv.hits(found), end: () => '' };
  }
  const array = options.json ? jsonArray() : undefined;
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
