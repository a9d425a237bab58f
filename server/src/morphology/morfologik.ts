import type { Automaton } from './automaton';

export interface MorfologikEntry {
  readonly lemma: string;
  /** In the dictionary's own notation, with `+` between tags. */
  readonly tags: string;
}

const SEPARATOR = ';';
const SEPARATOR_BYTE = SEPARATOR.charCodeAt(0);
const CODE_BASE = 65;
/** A code starts with how many bytes to drop from each end of the form. */
const CUTS = 2;
const DROP_ALL = 255;
const NO_TAGS = [''];

let key = Buffer.alloc(1024);
let scratch = Buffer.alloc(1024);

/** Writes the form to `key` as UTF-8, and gives its length. For short texts a loop beats the native call. */
function encode(form: string): number {
  if (key.length <= 3 * form.length) key = Buffer.alloc(6 * form.length);
  let length = 0;
  for (let index = 0; index < form.length; index++) {
    const code = form.charCodeAt(index);
    if (code >= 0x800) return key.write(form);
    if (code >= 0x80) key[length++] = 0xc0 | (code >> 6);
    key[length++] = code >= 0x80 ? 0x80 | (code & 0x3f) : code;
  }
  return length;
}

/** The lemma that a code makes of the form, whose `formLength` bytes are in `key`. */
function lemmaOf(form: string, formLength: number, code: Buffer, codeLength: number): string {
  const fromStart = (code[0] - CODE_BASE) & 0xff;
  const fromEnd = (code[1] - CODE_BASE) & 0xff;
  if (fromStart === 0 && fromEnd === 0 && codeLength === CUTS) return form;
  if (scratch.length < formLength + codeLength) scratch = Buffer.alloc(2 * (formLength + codeLength));
  // A cut may fall inside a character, so the bytes are joined before decoding.
  const stemEnd = fromStart === DROP_ALL || fromEnd === DROP_ALL ? 0 : formLength - fromEnd;
  let length = 0;
  for (let at = fromStart; at < stemEnd; at++) scratch[length++] = key[at];
  for (let at = CUTS; at < codeLength; at++) scratch[length++] = code[at];
  return scratch.toString('utf8', 0, length);
}

/** Looks a form up in an automaton of `form;code;tags`, where the code turns the form into the lemma. */
export function lookUp(automaton: Automaton, form: string): MorfologikEntry[] {
  if (form.includes(SEPARATOR)) return [];
  const formLength = encode(form);
  key[formLength] = SEPARATOR_BYTE;
  const lemmas: { lemma: string; next: number }[] = [];
  automaton.forEachField(
    automaton.nodeAfter(key, formLength + 1),
    SEPARATOR_BYTE,
    CUTS,
    (code, length, next) => lemmas.push({ lemma: lemmaOf(form, formLength, code, length), next }),
  );
  const entries: MorfologikEntry[] = [];
  for (const { lemma, next } of lemmas)
    for (const tags of next === 0 ? NO_TAGS : automaton.textsFrom(next)) entries.push({ lemma, tags });
  return entries;
}
