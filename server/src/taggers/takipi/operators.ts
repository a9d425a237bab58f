import type { TextFile } from '../../base/text-file';
import type { Tagset } from '../../tagset/tagset';

/** How many tokens a search looks through. */
const REACH = 6;

function set(names: readonly string[]): string {
  return `{${names.map((name) => `\`${name}\``).join(', ')}}`;
}

function read(name: string, position: number | string): string {
  return `\`${name}\`[${position}]`;
}

function present(...names: (string | undefined)[]): string[] {
  return names.filter((name) => name !== undefined);
}

function simpleOperators(attributes: readonly string[]): string[] {
  return [
    ...[-3, -2, -1, 0, 1, 2].map((offset) => read('class', offset)),
    ...attributes.flatMap((name) => [-2, -1, 0, 1, 2].map((offset) => read(name, offset))),
    ...[-1, 0, 1].map((offset) => `lower(orth[${offset}])`),
    'base[-1]',
    'affix(orth[0], -1)',
    'affix(orth[0], -3)',
    'isbig(orth[0])',
    'hasnum(orth[-1])',
  ];
}

/** Searches for the words that govern the token or agree with it. Those that lack their hints are left out. */
function compoundOperators({ definition: { hints } }: Tagset, phase: readonly string[]): string[] {
  const { nouns = [], modifiers = [], verbs = [], numerals = [], prepositions = [] } = hints;
  const { conjunctions = [], punctuation = [], negations = [] } = hints;
  const agreeing = present(hints.number, hints.gender, hints.case);
  const decided = phase.filter((name) => name !== 'class');
  const cases = present(hints.case);

  const is = (classes: readonly string[], position = '$X'): string =>
    `inter(class[${position}], ${set(classes)})`;
  /** The nearest token of these classes, unless one of `barriers` comes first. It is left in `$X`. */
  const nearest = (
    side: number,
    classes: readonly string[],
    barriers: readonly string[],
    reach = REACH,
  ): string =>
    `and(${side < 0 ? 'llook' : 'rlook'}(${side}, ${side * reach}, $X, ${is([...classes, ...barriers])}), ${is(classes)})`;
  const valuesAt = (found: string, names: readonly string[]): string[] =>
    names.map((name) => `if(${found}, ${read(name, '$X')})`);

  const operators: string[] = [];
  const clauseEnds = [...punctuation, ...conjunctions];
  const phraseEnds = [...clauseEnds, ...verbs, ...prepositions];
  for (const side of [-1, 1]) {
    if (verbs.length > 0) {
      const verb = nearest(side, verbs, punctuation, 2 * REACH);
      operators.push(
        ...valuesAt(verb, ['class', 'base', ...present(hints.number, hints.gender, hints.person)]),
      );
      for (const names of [present(hints.number), present(hints.number, hints.gender)])
        if (names.length > 0) operators.push(`and(${verb}, agrpp(0, $X, ${set(names)}))`);
    }
    if (agreeing.length === 0) continue;
    operators.push(`agrpp(0, ${side}, ${set(agreeing)})`);
    const span = side < 0 ? '$X, 0' : '0, $X';
    for (const classes of [nouns, modifiers].filter(({ length }) => length > 0)) {
      const partner = nearest(side, classes, classes === nouns ? phraseEnds : [...phraseEnds, ...nouns]);
      operators.push(`and(${partner}, agrpp(0, $X, ${set(agreeing)}))`);
      for (const name of decided)
        operators.push(`if(${partner}, agrflt(${span}, ${set(agreeing)}, ${set([name])}))`);
      if (classes === nouns) operators.push(...valuesAt(partner, decided));
    }
    // What else in the clause could be its subject or object.
    if (nouns.length > 0 && decided.length > 0)
      operators.push(...valuesAt(nearest(side, nouns, punctuation), agreeing));
  }
  if (prepositions.length > 0) {
    operators.push(
      ...valuesAt(nearest(-1, prepositions, [...clauseEnds, ...verbs, ...nouns]), ['base', ...cases]),
    );
    operators.push(...valuesAt(nearest(-1, prepositions, verbs), cases));
  }
  if (numerals.length > 0)
    operators.push(...valuesAt(nearest(-1, numerals, [...phraseEnds, ...nouns]), cases));
  if (nouns.length > 0 && clauseEnds.length > 0) {
    const conjunct = `and(${is(clauseEnds, '-1')}, llook(-2, -${REACH}, $X, ${is(nouns)}))`;
    operators.push(...valuesAt(conjunct, decided));
  }
  if (negations.length > 0)
    operators.push(`llook(-1, -${REACH}, $X, inter(lower(orth[$X]), ${JSON.stringify(negations)}))`);
  return operators;
}

/** The operators of one phase, in the rule language. */
export function defaultOperators(tagset: Tagset, phase: readonly string[]): TextFile {
  const { hints } = tagset.definition;
  const attributes = new Set([...present(hints.number, hints.gender, hints.case), ...phase]);
  attributes.delete('class');
  const operators = new Set([...simpleOperators([...attributes]), ...compoundOperators(tagset, phase)]);
  return { name: 'takipi', text: `@"operators" (\n${[...operators].join(';\n')}\n)\n` };
}
