import type { Layout } from '../../learners/transformation/text';

/** The columns that no rule changes, in the order of `Position.facts`. */
export const FACTS = [
  'form',
  'ending',
  'casing',
  'classes',
  'cases',
  'values',
  'confidence',
  'agreesLeft',
  'agreesRight',
] as const;

/** `label` is all that the tier decides, and `part` what the rule changes: one attribute, or the whole label. */
type Condition = readonly (readonly [(typeof FACTS)[number] | 'label' | 'part', number])[];

const CONFIDENCE = ['confidence', 0] as const;
const SIDES = [-1, 1];

/** For rules that change the whole label, and for those that change one attribute. */
const GENERAL: readonly Condition[] = [
  [['agreesLeft', 0]],
  [['agreesRight', 0]],
  [['agreesLeft', 0], ['agreesRight', 0], CONFIDENCE],
  [
    ['part', -1],
    ['part', 1],
  ],
  ...SIDES.flatMap((side): Condition[] => [
    [['part', side]],
    [['part', side], CONFIDENCE],
    [['label', side]],
    [['label', side], CONFIDENCE],
    [
      ['part', side],
      ['classes', side],
      ['classes', 0],
    ],
    [
      ['part', side],
      [side < 0 ? 'agreesLeft' : 'agreesRight', 0],
    ],
    [
      ['part', side],
      ['part', 2 * side],
    ],
    [
      ['label', side],
      ['label', 2 * side],
    ],
    [['label', 2 * side], CONFIDENCE],
    [['form', side]],
    [
      ['form', side],
      ['part', 2 * side],
    ],
    [
      ['form', side],
      ['label', 2 * side],
    ],
    [['form', 2 * side]],
    [['classes', side], CONFIDENCE],
    [['label', 3 * side], CONFIDENCE],
  ]),
];

/** These look at the word itself, which says little about one attribute apart from the others. */
const LEXICAL: readonly Condition[] = [
  [['form', 0]],
  [['ending', 0], CONFIDENCE],
  [['casing', 0], CONFIDENCE],
  [['values', 0], CONFIDENCE],
  [
    ['label', -1],
    ['label', 1],
  ],
  ...SIDES.flatMap((side): Condition[] => [
    [
      ['form', 0],
      ['label', side],
    ],
    [
      ['form', 0],
      ['classes', side],
    ],
    [
      ['form', 0],
      ['cases', side],
    ],
    [
      ['form', 0],
      ['form', side],
    ],
    [
      ['ending', 0],
      ['label', side],
    ],
  ]),
];

/** A model's rules refer to the templates by number, so their order is part of its format. */
export function layoutFor(names: readonly string[]): Layout {
  const aspects = names.length > 1 ? names.length + 1 : 1;
  const templates = Array.from({ length: aspects }, (_, aspect) => {
    const columnOf = (name: Condition[number][0]): number => {
      if (name === 'label') return 0;
      return name === 'part' ? aspect : aspects + FACTS.indexOf(name);
    };
    const shapes = (aspect === 0 ? [...GENERAL, ...LEXICAL] : GENERAL).map((condition) =>
      condition.map(([name, offset]) => ({ offset, column: columnOf(name) })),
    );
    // Where the part is the whole label, some conditions coincide.
    const distinct = new Map(shapes.map((cells) => [JSON.stringify(cells), cells]));
    return [...distinct.values()].map((cells) => ({ aspect, cells }));
  });
  return { aspects, facts: FACTS.length, templates: templates.flat() };
}
