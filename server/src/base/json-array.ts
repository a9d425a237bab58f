import { withoutReordering } from './wording';

/** Writes a JSON array as its items come, one on each line. */
export function jsonArray(): { item(value: unknown): string; end(): string } {
  let items = 0;
  return {
    item: (value) => `${items++ === 0 ? '[' : ','}\n${withoutReordering(JSON.stringify(value))}`,
    end: () => (items === 0 ? '[]\n' : '\n]\n'),
  };
}
