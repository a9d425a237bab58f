import ipipan from '../../resources/tagsets/ipipan.json';
import nkjp from '../../resources/tagsets/nkjp.json';
import sgjp from '../../resources/tagsets/sgjp.json';
import type { TagsetDefinition } from './definition';
import { Tagset } from './tagset';

export const NKJP = new Tagset(nkjp);
export const SGJP = new Tagset(sgjp);
export const IPIPAN = new Tagset(ipipan);

/** In order of preference, for files whose tags fit several. */
export const BUILTIN_TAGSETS: readonly Tagset[] = [NKJP, SGJP, IPIPAN];

export function builtinTagset(name: string): Tagset | undefined {
  const wanted = name.toLowerCase().replace(/[\s_-]/g, '');
  // corpus2 calls the IPI PAN tagset `kipi`.
  return wanted === 'kipi' ? IPIPAN : BUILTIN_TAGSETS.find((tagset) => tagset.name === wanted);
}

/** The built-in tagset with just this definition, so that the two share their tags, or else a new one. */
export function tagsetFor(definition: TagsetDefinition): Tagset {
  const builtin = builtinTagset(definition.name);
  return builtin && JSON.stringify(builtin.definition) === JSON.stringify(definition)
    ? builtin
    : new Tagset(definition);
}
