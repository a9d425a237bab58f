import usualNames from '../../resources/tagsets/lists.json';
import { sum } from '../base/collections';
import type { GrammarHints, Term } from './definition';
import { isList } from './notation';
import type { Tag, Tagset } from './tagset';

export interface TaggedForm {
  readonly form: string;
  readonly tag: Tag;
}

type Agreement = Pick<GrammarHints, 'case' | 'number' | 'gender'>;

/** Neighbours must share a value this much more often than chance would have it (Cohen's kappa). */
const LEAST_KAPPA = 0.3;

/** How many more neighbours of different classes share the attribute's value than would by chance. */
function excessAgreement(text: readonly TaggedForm[], attribute: number, valueCount: number): number {
  const uses = new Array<number>(valueCount + 1).fill(0);
  let pairs = 0;
  let agreeing = 0;
  for (let index = 1; index < text.length; index++) {
    const left = text[index - 1].tag;
    const right = text[index].tag;
    if (left.classIndex === right.classIndex || !left.values[attribute] || !right.values[attribute]) continue;
    pairs++;
    agreeing += Number(left.values[attribute] === right.values[attribute]);
    uses[left.values[attribute]]++;
    uses[right.values[attribute]]++;
  }
  const byChance = sum(uses.map((count) => count ** 2)) / (4 * pairs);
  return agreeing - byChance > LEAST_KAPPA * (pairs - byChance) ? agreeing - byChance : 0;
}

/** Of the three attributes that neighbours agree in most, case has the most values and number the fewest. */
function agreementAttributes(tagset: Tagset, text: readonly TaggedForm[]): Agreement {
  const [grammaticalCase, ...rest] = tagset.attributes
    .map(({ name, values }, attribute) => {
      const uses = values.map(
        (_, value) => text.filter(({ tag }) => tag.values[attribute] === value + 1).length,
      );
      const variety = 1 - sum(uses.map((count) => (count / sum(uses)) ** 2));
      return { name, variety, excess: excessAgreement(text, attribute, values.length) };
    })
    .filter(({ excess }) => excess > 0)
    .sort((a, b) => b.excess - a.excess)
    .slice(0, 3)
    .sort((a, b) => b.variety - a.variety)
    .map(({ name }) => name);
  return { case: grammaticalCase, number: rest.at(-1), gender: rest.length > 1 ? rest[0] : undefined };
}

/** Apertium and Giella use the same names in every language, including those with no agreement to tell by. */
function hintsByName({ attributes, definition }: Tagset): GrammarHints {
  const among =
    (names: readonly string[]) =>
    (term: Term): boolean =>
      names.includes(term.name.toLowerCase());
  const hints = [
    ...Object.entries(usualNames.values).map(
      ([hint, names]) => [hint, attributes.find(({ values }) => values.some(among(names)))?.name] as const,
    ),
    ...Object.entries(usualNames.classes).map(
      ([hint, names]) => [hint, definition.classes.filter(among(names)).map(({ name }) => name)] as const,
    ),
  ];
  return Object.fromEntries(hints.filter(([, value]) => value?.length));
}

/** Works out from tagged text which attributes agree, and the grammatical role of each class. */
export function inferHints(tagset: Tagset, text: readonly TaggedForm[]): GrammarHints {
  const named = isList(tagset.notation) ? hintsByName(tagset) : {};
  const agreement: Agreement = named.case ? {} : agreementAttributes(tagset, text);
  const classes = tagset.definition.classes
    .map(({ name }, classIndex) => {
      const uses = text.filter(({ tag }) => tag.classIndex === classIndex);
      const mostly = (test: (use: TaggedForm) => boolean): boolean =>
        2 * uses.filter(test).length > uses.length;
      const has = (attribute: string | undefined): boolean =>
        mostly(({ tag }) => tag.values[tagset.attributeIndex(attribute)] > 0);
      const isMark = mostly(({ form }) => !/[\p{L}\d]/u.test(form));
      return {
        name,
        count: uses.length,
        isMark,
        hasCase: has(agreement.case),
        hasNumber: has(agreement.number),
      };
    })
    .sort((a, b) => b.count - a.count);
  const those = (test: (wordClass: (typeof classes)[number]) => boolean): string[] =>
    classes.filter(test).map(({ name }) => name);
  const declined = those(({ hasCase, hasNumber }) => hasCase && hasNumber);
  return {
    ...agreement,
    nouns: declined.slice(0, 1),
    modifiers: declined.slice(1),
    verbs: those(({ hasCase, hasNumber }) => hasNumber && !hasCase),
    prepositions: those(({ hasCase, hasNumber }) => hasCase && !hasNumber),
    punctuation: those(({ isMark }) => isMark),
    ...named,
  };
}
