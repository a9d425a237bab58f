import { t } from '@vscode/l10n';
import leven from 'leven';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import { fieldsOf } from '../../tagset/notation';
import type { TimeSlicer } from '../../tasks/time-slicer';
import { tryOnEach } from './bounded';
import { attributeNamed, type Category, type TagScheme } from './schemes';
import {
  FIELD_NAMES,
  fieldNamed,
  QueryError,
  type Agreement,
  type Name,
  type Query,
  type Value,
} from './syntax';

/** The names in a query, against the tags of the files. A name is good if it means something in any of them. */

const MOST_TYPOS = 2;

function advice(written: string, known: readonly string[], listed: readonly string[]): string {
  const [nearest] = known
    .map((name) => ({ name, typos: leven(name.toLowerCase(), written.slice(0, 100).toLowerCase()) }))
    .filter(({ name, typos }) => typos <= Math.min(MOST_TYPOS, name.length - 1))
    .sort((a, b) => a.typos - b.typos || letterGap(a.name, written) - letterGap(b.name, written));
  const list = t('The choices are: {0}.', [...new Set(listed)].join(', '));
  return nearest ? `${t('Did you mean "{0}"?', nearest.name)} ${list}` : list;
}

/** Tells swapped letters from wrong ones, which are as many typos. */
function letterGap(name: string, written: string): number {
  return [...name].filter((letter) => !written.includes(letter)).length;
}

/** Undefined for the form, the lemma and the tag, and for an attribute that the scheme lacks. */
export function categoryNamed(scheme: TagScheme, name: string): Category | undefined {
  const field = fieldNamed(name);
  if (field === 'class') return scheme.wordClass;
  return field === 'attribute' ? attributeNamed(scheme, name) : undefined;
}

export function valueTest(category: Category, { text, pattern, isWord }: Value): (value: string) => boolean {
  const meanings = isWord ? category.meanings(text) : [];
  return (value) => meanings.includes(value) || pattern.test(value);
}

function categoriesNamed(schemes: readonly TagScheme[], name: string): Category[] {
  return schemes.flatMap((scheme) => categoryNamed(scheme, name) ?? []);
}

function problemWithName(name: string, schemes: readonly TagScheme[]): string | undefined {
  if (fieldNamed(name) !== 'attribute' || categoriesNamed(schemes, name).length > 0) return undefined;
  const attributes = schemes.flatMap((scheme) => scheme.attributes);
  const problem =
    attributes.length > 0
      ? t('There is no attribute "{0}".', name)
      : t('The tags are of no tagset that Disamb knows, so there is no attribute "{0}".', name);
  const known = [...attributes.flatMap(({ names }) => names), ...FIELD_NAMES];
  const listed = ['orth', 'base', 'tag', 'pos', ...attributes.map(({ names }) => names[0])];
  return `${problem} ${advice(name, known, listed)}`;
}

function noSuchValue(name: string, value: string, categories: readonly Category[]): string {
  const known = categories.flatMap(({ values = [] }) => values);
  return `${t('"{0}" is no value of {1}.', value, name)} ${advice(value, known, known)}`;
}

function checkedCategories(name: Name, schemes: readonly TagScheme[]): Category[] {
  const problem = problemWithName(name.text, schemes);
  if (problem) throw new QueryError(name, problem);
  return categoriesNamed(schemes, name.text);
}

function checkVariables(agreements: readonly Agreement[], schemes: readonly TagScheme[]): void {
  const firstUses = new Map<string, Name>();
  for (const { name, variable } of agreements) {
    const first = getOrAdd(firstUses, variable.text, () => name);
    const meant = categoriesNamed(schemes, first.text).map(({ names }) => names[0]);
    if (checkedCategories(name, schemes).some(({ names }) => meant.includes(names[0]))) continue;
    throw new QueryError(
      variable,
      t('{0} already stands for a value of {1}. Use another number.', variable.text, first.text),
    );
  }
}

export async function checkNames(
  { comparisons, agreements }: Query,
  ofEachFile: readonly TagScheme[],
  slicer: TimeSlicer,
): Promise<void> {
  const schemes = [...new Set(ofEachFile)];
  for (const { name, value } of comparisons) {
    const categories = checkedCategories(name, schemes);
    let isKnown = categories.length === 0 || categories.some(({ values }) => !values);
    for (const category of categories) {
      const [values, fits] = [category.values ?? [], valueTest(category, value)];
      await tryOnEach(value, values, 0, slicer, (index) => (isKnown ||= fits(values[index])));
    }
    if (!isKnown) throw new QueryError(value, noSuchValue(name.text, value.text, categories));
  }
  checkVariables(agreements, schemes);
}

/** Checks a name from outside a query: what to count by, or what to set. */
export function checkName(name: string, schemes: readonly TagScheme[], value?: string): void {
  const problem = problemWithName(name, schemes);
  if (problem) throw new InputError(problem);
  const categories = categoriesNamed(schemes, name);
  // An inferred tagset may lack a value that is right.
  const mayBeNew = (word: string): boolean =>
    schemes.some((scheme) => {
      const { tagset } = scheme;
      const isUnseen = tagset?.isInferred && categoryNamed(scheme, name)?.meanings(word).length === 0;
      return isUnseen && fieldsOf(word, tagset.notation).length === 1;
    });
  if (value === undefined || mayBeNew(value)) return;
  if (!categories.some((category) => category.meanings(value).length === 1))
    throw new InputError(noSuchValue(name, value, categories));
}
