import { firstAtLeast } from '../base/binary-search';
import { argMax, getOrAdd } from '../base/collections';
import { hashText } from '../base/hash';
import type { Tag } from '../tagset/tagset';
import type { TuningTable, TuningToken } from './voter';

/** Tokens that the members treated alike. Tags are indices into the table's. */
export interface TuningCase {
  count: number;
  readonly gold: number;
  /** [member] */
  readonly proposals: ArrayLike<number>;
}

const PROPOSALS_AT = 2;

export function tuningTable(tokens: Iterable<TuningToken>, members: number): TuningTable {
  const indices = new Map<Tag, number>();
  const indexOf = (tag: Tag): number => getOrAdd(indices, tag, () => indices.size);
  const cases = new Map<string, { readonly form: number; readonly row: number[] }>();
  for (const { word, memberScores, gold } of tokens) {
    const proposals = memberScores.map((scores) => word.candidates[argMax(scores)].tag);
    // Where several tags are right, a member that names one of them has made no mistake.
    const right = proposals.find((tag) => gold.includes(tag)) ?? gold[0];
    const row = [0, indexOf(right), ...proposals.map(indexOf)];
    const form = hashText(word.lower);
    getOrAdd(cases, `${form} ${row.join()}`, () => ({ form, row })).row[0]++;
  }
  const sorted = [...cases.values()].sort((a, b) => a.form - b.form);
  return {
    members,
    tags: [...indices.keys()].map(({ text }) => text),
    forms: Int32Array.from(sorted, ({ form }) => form),
    rows: Int32Array.from(sorted.flatMap(({ row }) => row)),
  };
}

function caseAt({ members, rows }: TuningTable, row: number): TuningCase {
  const start = row * (PROPOSALS_AT + members);
  return {
    count: rows[start],
    gold: rows[start + 1],
    proposals: rows.subarray(start + PROPOSALS_AT, start + PROPOSALS_AT + members),
  };
}

/** The table's cases, merged across forms. */
export function allCases(table: TuningTable): TuningCase[] {
  const cases = new Map<string, TuningCase>();
  for (let row = 0; row < table.forms.length; row++) {
    const { count, gold, proposals } = caseAt(table, row);
    const tags = Array.from(proposals);
    getOrAdd(cases, `${gold} ${tags.join()}`, () => ({ count: 0, gold, proposals: tags })).count += count;
  }
  return [...cases.values()];
}

export function casesOfForm(table: TuningTable, lower: string): TuningCase[] {
  const form = hashText(lower);
  const cases: TuningCase[] = [];
  for (let row = firstAtLeast(table.forms, form); table.forms[row] === form; row++)
    cases.push(caseAt(table, row));
  return cases;
}

/** [member] how many tokens it tagged rightly. */
export function hitsOf(table: TuningTable): number[] {
  const hits = new Array<number>(table.members).fill(0);
  for (let row = 0; row < table.forms.length; row++) {
    const { count, gold, proposals } = caseAt(table, row);
    for (const member of hits.keys()) if (proposals[member] === gold) hits[member] += count;
  }
  return hits;
}
