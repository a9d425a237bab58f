import type { Layout, Template } from '../../learners/transformation/text';

/** A position's label, and then the facts that no rule changes. */
const ASPECTS = ['tag', 'classAndCase'] as const;
const FACTS = ['form', 'ending', 'prefix', 'casing', 'ambiguity', 'sure'] as const;
const COLUMNS = [...ASPECTS, ...FACTS];

type Column = (typeof COLUMNS)[number];

/** A template that reads all these cells: for each column, a list of offsets. */
function all(offsets: Partial<Record<Column, readonly number[]>>, anyOf = false): Template {
  const cells = COLUMNS.flatMap((name, column) =>
    (offsets[name] ?? []).map((offset) => ({ offset, column })),
  );
  return { aspect: 0, cells, anyOf };
}

function oneOf(column: Column, ...offsets: number[]): Template {
  return all({ [column]: offsets }, true);
}

const BRILL: readonly Template[] = [
  all({ tag: [-1, 1] }),
  all({ form: [0] }),
  ...[-1, 1].flatMap((side) => [
    all({ tag: [side] }),
    all({ tag: [2 * side] }),
    all({ tag: [side, 2 * side] }),
    oneOf('tag', side, 2 * side),
    oneOf('tag', side, 2 * side, 3 * side),
    all({ form: [side] }),
    all({ form: [2 * side] }),
    oneOf('form', side, 2 * side),
    all({ form: [0, side] }),
    all({ form: [0], tag: [side] }),
  ]),
];

/** These do the work of Brill's separate rules for unknown words. */
const SPELLING: readonly Template[] = [
  all({ ending: [0], sure: [0] }),
  all({ prefix: [0], sure: [0] }),
  all({ casing: [-1, 0], sure: [0] }),
];

/** With a thousand tags, most contexts of whole tags are too rare to learn from. */
const LARGE_TAGSET: readonly Template[] = [
  all({ classAndCase: [-1, 1] }),
  ...[-1, 1].flatMap((side) => [
    all({ classAndCase: [side] }),
    all({ classAndCase: [side], sure: [0] }),
    all({ tag: [side], sure: [0] }),
    all({ classAndCase: [side], ambiguity: [0] }),
    all({ classAndCase: [side, 2 * side] }),
  ]),
];

/** A model's rules refer to the templates by number, so their order is part of its format. */
export const LAYOUT: Layout = {
  aspects: ASPECTS.length,
  facts: FACTS.length,
  templates: [...BRILL, ...SPELLING, ...LARGE_TAGSET],
};
