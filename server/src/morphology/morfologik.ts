import type { Automaton } from './automaton';

export interface MorfologikEntry {
  readonly lemma: string;
  /** In the dictionary's own notation, with `+` between tags. */
  readonly tags: string;
}

const SEPARATOR = ';';
const CODE_BASE = 65;
const DROP_ALL = 255;

/** Looks a form up in an automaton of `form;code;tags`, where the code turns the form into the lemma. */
export function lookUp(automaton: Automaton, form: string): MorfologikEntry[] {
  if (form.includes(SEPARATOR)) return [];
  const key = Buffer.from(form + SEPARATOR);
  const entries: MorfologikEntry[] = [];
  automaton.forEachCompletion(key, (rest, length) => {
    const fromStart = (rest[0] - CODE_BASE) & 0xff;
    const fromEnd = (rest[1] - CODE_BASE) & 0xff;
    const codeEnd = rest.indexOf(SEPARATOR.charCodeAt(0), 2);
    const stemEnd = fromStart === DROP_ALL || fromEnd === DROP_ALL ? 0 : key.length - 1 - fromEnd;
    // The cut may fall inside a character, so the parts are joined as bytes.
    const lemma = Buffer.concat([key.subarray(fromStart, stemEnd), rest.subarray(2, codeEnd)]).toString();
    entries.push({ lemma, tags: rest.toString('utf8', codeEnd + 1, length) });
  });
  return entries;
}
