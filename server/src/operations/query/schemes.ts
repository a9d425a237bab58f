import { getOrAdd } from '../../base/collections';
import type { AttributeDefinition, Term } from '../../tagset/definition';
import { fieldOfList, fieldsOf, isList, joinFields, NO_VALUE, valuesOfList } from '../../tagset/notation';
import type { Tagset } from '../../tagset/tagset';
import { UPOS } from '../../tagset/well-formed';

/** The class or an attribute, as a query sees it. The tags that it takes are undotted, and need not be valid. */
export interface Category {
  /** The name to show comes first. */
  readonly names: readonly string[];
  /** Missing where any value may turn up. */
  readonly values?: readonly string[];
  /** The values that a word in a query stands for. */
  meanings(word: string): string[];
  valuesIn(tag: string): string[];
  /** Undefined where the tag has no place for the value. */
  withValue(tag: string, value: string): string | undefined;
}

/** How the tags of a file are taken apart. */
export interface TagScheme {
  readonly tagset?: Tagset;
  readonly wordClass: Category;
  readonly attributes: readonly Category[];
  /** Finds an attribute that is not listed, in a scheme whose list is open. */
  readonly otherAttribute?: (name: string) => Category | undefined;
}

export function attributeNamed(scheme: TagScheme, name: string): Category | undefined {
  return (
    scheme.attributes.find(({ names }) =>
      names.some((known) => known.toLowerCase() === name.toLowerCase()),
    ) ?? scheme.otherAttribute?.(name)
  );
}

/** Values of Universal Dependencies that the Polish tagsets spell otherwise. */
const POLISH_VALUES = new Map(
  Object.entries({
    sing: ['sg'],
    plur: ['pl'],
    ins: ['inst'],
    masc: ['m1', 'm2', 'm3'],
    fem: ['f'],
    neut: ['n'],
    1: ['pri'],
    2: ['sec'],
    3: ['ter'],
    cmp: ['com', 'comp'],
    imp: ['imperf'],
    pos: ['aff'],
  }),
);

function meaningsAmong(terms: readonly Term[], word: string): string[] {
  const lower = word.toLowerCase();
  const ways: ((term: Term) => boolean | undefined)[] = [
    ({ name }) => name === word,
    ({ name, gloss }) => name.toLowerCase() === lower || gloss?.en === lower || gloss?.pl === lower,
    ({ name }) => POLISH_VALUES.get(lower)?.includes(name),
  ];
  return (ways.map((fits) => terms.filter(fits)).find(({ length }) => length) ?? []).map(({ name }) => name);
}

function namesOf({ name, gloss }: AttributeDefinition, { definition: { hints } }: Tagset): string[] {
  const hinted = (['number', 'case', 'gender', 'person'] as const).filter((part) => hints[part] === name);
  const glosses = gloss ? [gloss.en, gloss.pl].map((words) => words.replaceAll(' ', '')) : [];
  return [...new Set([...hinted, ...glosses, name, ...(gloss?.en === 'negation' ? ['polarity'] : [])])];
}

function attributeOf(tagset: Tagset, attribute: number): Category {
  const { notation, attributes } = tagset;
  const values = attributes[attribute].values.map(({ name }) => name);
  // In a tag that is not valid, only a value with a name of its own can be recognised.
  const placeIn = (fields: readonly string[]): number =>
    isList(notation)
      ? ['', ...valuesOfList(fields.slice(1))].findIndex((value) => values.includes(value))
      : notation === 'colon'
        ? fields.findIndex((field, at) => at > 0 && values.includes(field))
        : -1;
  return {
    names: namesOf(attributes[attribute], tagset),
    values,
    meanings: (word) => meaningsAmong(attributes[attribute].values, word),
    valuesIn(text) {
      const tag = tagset.tag(text);
      if (tag) return tag.values[attribute] > 0 ? [values[tag.values[attribute] - 1]] : [];
      const fields = fieldsOf(text, notation);
      return fields.filter((_, at) => at === placeIn(fields));
    },
    withValue(text, value) {
      const fields = fieldsOf(text, notation);
      const slots = tagset.slots[tagset.classIndex(fields[0])] ?? [];
      const slot = slots.findIndex((known) => known.attribute === attribute);
      if (slot < 0) return undefined;
      if (notation === 'characters')
        return [...text.padEnd(slot + 2, NO_VALUE)].with(slot + 1, value).join('');
      const field = isList(notation) ? fieldOfList(value) : value;
      if (placeIn(fields) > 0) return joinFields(fields.with(placeIn(fields), field), notation);
      const earlier = slots.slice(0, slot).flatMap((known) => attributes[known.attribute].values);
      const after = fields.findLastIndex(
        (field, at) => at === 0 || earlier.some(({ name }) => name === field),
      );
      return joinFields(fields.toSpliced(after + 1, 0, field), notation);
    },
  };
}

function classBefore(end: (tag: string) => number, known: Partial<Category> = {}): Category {
  const length = (tag: string): number => (end(tag) < 0 ? tag.length : end(tag));
  return {
    names: ['class'],
    meanings: (word) => [word],
    valuesIn: (tag) => (tag === '' ? [] : [tag.slice(0, length(tag))]),
    withValue: (tag, value) => value + tag.slice(length(tag)),
    ...known,
  };
}

function classOf(tagset: Tagset): Category {
  const { classes, hints } = tagset.definition;
  const values = classes.map(({ name }) => name);
  const groups = new Map(Object.entries({ noun: hints.nouns, verb: hints.verbs }));
  return classBefore((tag) => tagset.classNameIn(tag).length, {
    values,
    meanings: (word) => (values.includes(word) ? [word] : [...(groups.get(word) ?? [])]),
  });
}

function feature(name: string): Category {
  const isOwn = (field: string): boolean => field.startsWith(`${name}=`);
  return {
    names: [name],
    meanings(word) {
      const universal = [...POLISH_VALUES].find(([key, polish]) => key !== 'masc' && polish.includes(word));
      return [(universal?.[0] ?? word).replace(/^./, (first) => first.toUpperCase())];
    },
    valuesIn: (tag) => tag.split('|').flatMap((field) => (isOwn(field) ? field.split(/[=,]/).slice(1) : [])),
    withValue(tag, value) {
      const [wordClass, ...fields] = tag.split('|').filter((field) => !isOwn(field));
      const later = fields.findIndex((field) => field.split('=')[0].toLowerCase() > name.toLowerCase());
      return [wordClass, ...fields.toSpliced(later < 0 ? fields.length : later, 0, `${name}=${value}`)].join(
        '|',
      );
    },
  };
}

const FEATURES =
  'Number Case Gender Animacy Person Degree Aspect Polarity Mood Tense Voice VerbForm PronType';

/** UPOS and FEATS. A treebank may add features of its own. */
export const UNIVERSAL: TagScheme = {
  wordClass: classBefore((tag) => tag.indexOf('|'), {
    values: UPOS,
    meanings: (word) => UPOS.filter((name) => name === word.toUpperCase()),
  }),
  attributes: FEATURES.split(' ').map(feature),
  otherAttribute: (name) => (/^[A-Z][A-Za-z\d]*$/.test(name) ? feature(name) : undefined),
};

/** The scheme for tags of no known tagset. The class is what comes before a colon or a space, or the whole tag. */
export const OPAQUE: TagScheme = { wordClass: classBefore((tag) => tag.search(/[: ]/)), attributes: [] };

const schemes = new WeakMap<Tagset, TagScheme>();

export function schemeOf(tagset: Tagset): TagScheme {
  if (tagset.notation === 'features') return UNIVERSAL;
  return getOrAdd(schemes, tagset, () => ({
    tagset,
    wordClass: classOf(tagset),
    attributes: tagset.attributes.map((_, attribute) => attributeOf(tagset, attribute)),
  }));
}
