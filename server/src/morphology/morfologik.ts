import type { Automaton } from './automaton';

export interface MorfologikEntry {
  readonly lemma: string;
  /** In the dictionary's own notation, with `+` between tags. */
  readonly tags: string;
}

const SEPARATOR = ';';
const CODE_BASE = 65;
const DROP_ALL = 255;

let scratch = Buffer.alloc(1024);

/** Looks a form up in an automaton of `form;code;tags`, where the code turns the form into the lemma. */
export function lookUp(automaton: Automaton, form: string): MorfologikEntry[] {
  if (form.includes(SEPARATOR)) return [];
  const key = Buffer.from(form + SEPARATOR);
  const entries: MorfologikEntry[] = [];
  automaton.forEachCompletion(key, (bytes, length) => {
    const fromStart = (bytes[key.length] - CODE_BASE) & 0xff;
    const fromEnd = (bytes[key.length + 1] - CODE_BASE) & 0xff;
    const dropsAll = fromStart === DROP_ALL || fromEnd === DROP_ALL;
    // The cut may fall inside a character, so the stem is moved up to the rest of the code before decoding.
    if (scratch.length < length) scratch = Buffer.alloc(2 * length);
    let start = key.length + 2;
    for (let at = dropsAll ? -1 : key.length - 2 - fromEnd; at >= fromStart; at--) scratch[--start] = key[at];
    for (let at = key.length + 2; at < length; at++) scratch[at] = bytes[at];
    const text = scratch.toString('utf8', start, length);
    const split = text.indexOf(SEPARATOR);
    entries.push({ lemma: text.slice(0, split), tags: text.slice(split + 1) });
  });
  return entries;
}
