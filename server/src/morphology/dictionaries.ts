import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { encodingNamed } from '../base/encoding';
import { InputError } from '../base/errors';
import { expandDots } from '../tagset/dotted';
import type { Tag, Tagset } from '../tagset/tagset';
import { Automaton } from './automaton';
import { NO_DICTIONARY, type Dictionary } from './dictionary';
import type { MorfologikEntry } from './morfologik';
import { lookUpWith } from './morfologik-info';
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
    const valid = expandDots(written).flatMap((text) => tagset.tag(text) ?? []);
    return valid.length > 0 ? valid : convertTags(tagset, written);
  });
}

function entriesOf(dictionary: UserDictionary, tagset: Tagset): (form: string) => MorfologikEntry[] {
  if ('list' in dictionary) {
    const tags = dictionary.list.entries.map((entry) => entry.split('\t')[2]);
    if (tags.some((field) => tagsIn(tagset, field).length > 0))
      return (form) => lookUpInList(dictionary.list, form);
    throw new InputError(
      t(
        'No tag of the dictionary {0}, such as "{1}", fits the {2} tagset.',
        dictionary.name,
        tags[0],
        tagset.title,
      ),
    );
  }
  const automaton = new Automaton(dictionary.automaton, dictionary.name);
  const encoding = encodingNamed(dictionary.settings.encoding);
  return (form) => lookUpWith(automaton, dictionary.settings, encoding, form);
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
  return (form) => [
    ...base(form),
    ...sources
      .flatMap((entries) => entries(form))
      .flatMap(({ lemma, tags }) =>
        getOrAdd(known, tags, () => tagsIn(tagset, tags)).map((tag) => ({ lemma, tag })),
      ),
  ];
}
