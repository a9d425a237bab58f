import { BoundedMap, getOrAdd } from '../base/collections';
import { BUILTIN_TAGSETS } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import type { Context } from './context';
import { fieldsFrom, UPOS, type Fields } from './fields';
import { polishColumns } from './polish';

/** The columns that a reading implies, besides those that its tag fills. */
export interface Derived {
  readonly fields: Fields;
  /** The names of the fields that follow from the tag itself, so that another value would contradict it. */
  readonly sure: ReadonlySet<string>;
  /** The other values of UPOS or XPOS that the treebank has in this class, and that are no contradiction. */
  readonly usual?: ReadonlySet<string>;
}

/** Gives the same object for the same result, as a rule, so that it can key a cache. */
export type ColumnMapper = (context: Context) => Derived;

export const NOTHING: Derived = { fields: new Map(), sure: new Set() };

/** The features that Polish tags have too. */
const INFLECTION = 'Animacy Aspect Case Degree Gender Number Person Polarity PrepCase Variant VerbForm'.split(
  ' ',
);
/** The classes whose words may stand for any part of speech. */
const UNSPECIFIC = /^(?:brev|ign|xx[xs]|dig|romandig|burk|frag|interp|sym|emo)\b/;

const known = new BoundedMap<string, Derived>(20_000);

const polishMapper: ColumnMapper = (context) => {
  const columns = polishColumns(context);
  if (!columns) return NOTHING;
  const isSpecific = !UNSPECIFIC.test(context(0)?.tag ?? '');
  return getOrAdd(known, `${columns.upos} ${columns.feats.join()} ${isSpecific}`, () => {
    const fields = fieldsFrom([`${UPOS}=${columns.upos}`, ...columns.feats]);
    const sure =
      isSpecific && columns.upos !== 'X' ? [UPOS, ...INFLECTION.filter((name) => fields.has(name))] : [];
    return { fields, sure: new Set(sure) };
  });
};

/** The mapper that needs no treebank, for the tagsets that have one. */
export function rulesFor(tagset: Tagset | undefined): ColumnMapper | undefined {
  return tagset && BUILTIN_TAGSETS.includes(tagset) ? polishMapper : undefined;
}

/** The case that a Polish preposition governs, as UD writes it. */
export function governedCase(tag: string): string | undefined {
  const name = /^prep:(\w{3})/.exec(tag)?.[1];
  return name && name[0].toUpperCase() + name.slice(1);
}
