import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { MAX_READINGS } from '../corpus/limits';
import { countMembers, expandDots } from '../tagset/dotted';
import type { Tag, Tagset } from '../tagset/tagset';
import { NO_DICTIONARY, type Dictionary } from './dictionary';
import type { MorfologikEntry } from './morfologik';
import { MorfologikDictionary } from './morfologik-dictionary';
import { polishDictionary } from './polish/dictionary';
import { convertTags } from './polish/tags';
import type { UserDictionary } from './user-dictionary';
import { lookUpInList } from './word-list';

export type BuiltinDictionary = 'polish' | 'none';

export function isBuiltinDictionary(name: string): name is BuiltinDictionary {
  return name === 'polish' || name === 'none';
}

/** Tags of the tagset are taken as they are, and those of another Polish tagset are fitted to it. */
function tagsIn(tagset: Tagset, field: string): Tag[] {
  return field.split(tagset.tag(field) ? '\0' : '+').flatMap((written) => {
    if (countMembers(written) > MAX_READINGS) return [];
    const valid = expandDots(written).flatMap((text) => tagset.tag(text) ?? []);
    return valid.length > 0 ? valid : convertTags(tagset, written);
  });
}

function checkFit(name: string, tags: readonly string[], tagset: Tagset): void {
  if (tags.some((field) => tagsIn(tagset, field).length > 0)) return;
  throw new InputError(
    t('No tag of the dictionary {0}, such as "{1}", fits the {2} tagset.', name, tags[0], tagset.title),
  );
}

function entriesOf(dictionary: UserDictionary, tagset: Tagset): (form: string) => MorfologikEntry[] {
  if ('list' in dictionary) {
    const tags = dictionary.list.entries.map((entry) => entry.split('\t')[2]);
    checkFit(dictionary.name, tags, tagset);
    return (form) => lookUpInList(dictionary.list, form);
  }
  const { name, automaton, settings, sampleTags } = dictionary;
  if (sampleTags) checkFit(name, sampleTags, tagset);
  const compiled = new MorfologikDictionary(automaton, settings, name);
  return (form) => compiled.lookUp(form);
}

/** One dictionary that has the readings of them all. */
export function openDictionaries(
  builtin: BuiltinDictionary,
  added: readonly UserDictionary[],
  tagset: Tagset,
): Dictionary {
  const base = builtin === 'polish' ? polishDictionary(tagset) : NO_DICTIONARY;
  if (added.length === 0) return base;
  const sources = added.map((dictionary) => entriesOf(dictionary, tagset));
  const known = new Map<string, Tag[]>();
  const readingsOf: Dictionary = (form) => [
    ...base(form),
    ...sources
      .flatMap((entries) => entries(form))
      .flatMap(({ lemma, tags }) =>
        getOrAdd(known, tags, () => tagsIn(tagset, tags)).map((tag) => ({ lemma, tag })),
      ),
  ];
  return Object.assign(readingsOf, { accented: base.accented });
}
