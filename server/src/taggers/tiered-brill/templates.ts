import type { Layout } from '../../learners/transformation/text';

/** The columns that no rule changes, in the order of `Position.facts`. */
const FACTS = [
  'form',
  'ending',
  'casing',
  'classes',
  'cases',
  'values',
  'confidence',
  'agreesLeft',
  'agreesRight',
];

/** Each condition for the left side, and then each for the right. `±` stands for the sign of the side. */
function onBothSides(...conditions: string[]): string[] {
  const on = (sign: string, side: string): string[] =>
    conditions.map((condition) => condition.replaceAll('±', sign).replace('Side', side));
  return [...on('-', 'Left'), ...on('+', 'Right')];
}

/**
 * For rules that change the whole label, and for those that change one attribute. A condition lists columns, each
 * with its offset unless that is 0. `label` is all that the tier decides, and `part` is what the rule changes.
 */
const GENERAL = [
  ...['agreesLeft', 'agreesRight', 'agreesLeft agreesRight confidence', 'part-1 part+1'],
  ...onBothSides(
    ...['part±1', 'part±1 confidence', 'label±1', 'label±1 confidence', 'part±1 classes±1 classes'],
    ...['part±1 agreesSide', 'part±1 part±2', 'label±1 label±2', 'label±2 confidence', 'form±1'],
    ...['form±1 part±2', 'form±1 label±2', 'form±2', 'classes±1 confidence', 'label±3 confidence'],
  ),
];

/** Only for the whole label, since the word itself says little about one attribute apart from the others. */
const LEXICAL = [
  ...['form', 'ending confidence', 'casing confidence', 'values confidence', 'label-1 label+1'],
  ...onBothSides('form label±1', 'form classes±1', 'form cases±1', 'form form±1', 'ending label±1'),
];

/** A model's rules refer to the templates by number, so their order is part of its format. */
export function layoutFor(names: readonly string[]): Layout {
  const aspects = names.length > 1 ? names.length + 1 : 1;
  const templates = Array.from({ length: aspects }, (_, aspect) => {
    const columnOf = (name: string): number => {
      if (name === 'label') return 0;
      return name === 'part' ? aspect : aspects + FACTS.indexOf(name);
    };
    const shapes = (aspect === 0 ? [...GENERAL, ...LEXICAL] : GENERAL).map((condition) =>
      condition.split(' ').map((cell) => {
        const [name, offset = 0] = cell.split(/(?=[+-])/);
        return { offset: Number(offset), column: columnOf(name) };
      }),
    );
    // Where the part is the whole label, some conditions coincide.
    const distinct = new Map(shapes.map((cells) => [JSON.stringify(cells), cells]));
    return [...distinct.values()].map((cells) => ({ aspect, cells }));
  });
  return { aspects, facts: FACTS.length, templates: templates.flat() };
}
