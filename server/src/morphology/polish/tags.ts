import { expandDots } from '../../tagset/dotted';
import type { Tag, Tagset } from '../../tagset/tagset';

/** Turns PoliMorf's tags into those of a Polish tagset, by fitting their values into the tagset's slots. */

/** What a class is called in tagsets that lack it, in order of preference. */
const CLASS_FALLBACKS = new Map([
  ['qub', ['part']],
  ['part', ['qub']],
  ['frag', ['burk', 'qub']],
  ['burk', ['frag', 'qub']],
  ['comp', ['conj']],
  ['interj', ['qub']],
  ['brev', ['xxx']],
  ['adv', ['qub']],
]);

/** The values that a value of PoliMorf stands for. Those for which a class has no slot are dropped. */
const VALUES = new Map([
  ['n1', ['n', 'col']],
  ['n2', ['n', 'ncol']],
  ['p1', ['m1', 'pt']],
  ['p2', ['n', 'pt']],
  ['p3', ['n', 'pt']],
  ['com', ['com', 'comp']],
]);

const COLLECTIVITY = ['col', 'ncol', 'pt'];
const PERSONS = ['pri', 'sec', 'ter'];

/** Values to try where the tagset needs one and PoliMorf has none. */
const UNSTATED = new Map([
  ['adjp', ['gen', 'dat']],
  ['ppron3', ['akc', 'npraep']],
  ['num', ['congr']],
]);

function fit(tagset: Tagset, className: string, values: readonly string[]): Tag[] {
  const classIndex = tagset.classIndex(className);
  if (classIndex < 0 || tagset.notation !== 'colon') return [];
  let texts = [className];
  for (const slot of tagset.slots[classIndex]) {
    const allowed = tagset.attributes[slot.attribute].values.map(({ name }) => name);
    const stated = [...new Set(values.filter((value) => allowed.includes(value)))];
    if (stated.length === 0 && slot.optional) continue;
    const options =
      stated.length > 0 ? stated : (UNSTATED.get(className) ?? []).filter((value) => allowed.includes(value));
    texts = texts.flatMap((text) => options.map((value) => `${text}:${value}`));
  }
  return texts.flatMap((text) => tagset.tag(text) ?? []);
}

function convertOne(tagset: Tagset, undotted: string): Tag[] {
  const [className, ...stated] = undotted.replace(/^verb:/, '').split(':');
  let values = stated.flatMap((value) => VALUES.get(value) ?? [value]);
  if (className !== 'subst') values = values.filter((value) => !COLLECTIVITY.includes(value));
  if (className === 'praet' || className === 'winien') {
    // Corpora write the person as a token of its own, and mark no third person.
    if (values.includes('pri') || values.includes('sec')) return [];
    values = values.filter((value) => !PERSONS.includes(value));
  }
  const fitted = [className, ...(CLASS_FALLBACKS.get(className) ?? [])].map((name) =>
    fit(tagset, name, values),
  );
  return fitted.find((tags) => tags.length > 0) ?? [];
}

/** `tags` is an entry's whole tag field. Forms that corpora split into several tokens get nothing. */
export function convertTags(tagset: Tagset, tags: string): Tag[] {
  const undotted = tags.split('+').flatMap((tag) => expandDots(tag));
  return [...new Set(undotted.flatMap((tag) => convertOne(tagset, tag)))];
}
