import { InputError } from '../base/errors';
import type { Tagset } from '../tagset/tagset';
import { NO_DICTIONARY, type Dictionary } from './dictionary';
import { polishDictionary } from './polish/dictionary';

export function openDictionary(name: string, tagset: Tagset): Dictionary {
  if (name === 'polish') return polishDictionary(tagset);
  if (name === 'none') return NO_DICTIONARY;
  throw new InputError(`There is no dictionary "${name}". Use polish or none.`);
}
