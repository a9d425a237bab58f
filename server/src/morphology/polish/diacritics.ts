import type { Automaton } from '../automaton';

/** For text that was typed without Polish letters. */

const ACCENTED: Partial<Record<string, readonly string[]>> = {
  a: ['ą'],
  c: ['ć'],
  e: ['ę'],
  l: ['ł'],
  n: ['ń'],
  o: ['ó'],
  s: ['ś'],
  z: ['ż', 'ź'],
};
/** Shorter forms are abbreviations as often as not. */
const SPELLABLE = /^[a-ząćęłńóśźż]{3,40}$/;
const ENCODED = new Map(
  [...'abcdefghijklmnopqrstuvwxyząćęłńóśźż'].map((letter) => [letter, Buffer.from(letter)]),
);

/** The starts of dictionary entries that differ from a lower-case form only by having more diacritics. */
export function accentedSpellings(automaton: Automaton, lower: string): string[] {
  const found: string[] = [];
  const walk = (spelled: string, node: number | undefined): void => {
    if (spelled.length === lower.length) return void (spelled !== lower && found.push(spelled));
    const plain = lower[spelled.length];
    for (const letter of [plain, ...(ACCENTED[plain] ?? [])]) {
      const bytes = ENCODED.get(letter) as Buffer;
      const next = automaton.nodeAfter(bytes, bytes.length, node);
      if (next !== 0) walk(spelled + letter, next);
    }
  };
  if (SPELLABLE.test(lower)) walk('', undefined);
  return found;
}
