import type { Label } from './labels';
import { OUTSIDE, type Profile } from './profile';

/** The cases, as bits, in which the word has the label's number and gender. */
export function casesFor(word: Profile, label: Label): number {
  return label.numberGender < word.casesByGender.length ? word.casesByGender[label.numberGender] : 0;
}

/** 0 with no such word, 1 when it cannot have the label's case, 2 when it can, 3 when it can agree in full. */
export function fit(word: Profile, label: Label): number {
  if (word === OUTSIDE) return 0;
  return casesFor(word, label) & label.caseBit ? 3 : word.caseBits & label.caseBit ? 2 : 1;
}

/** 0 with no verb, 1 when it cannot have the label's number, 2 when it can, 3 when also its gender. */
export function verbFit(verb: Profile, label: Label): number {
  if (!verb.numberBits) return 0;
  return casesFor(verb, label) ? 3 : verb.numberBits & label.numberBit ? 2 : 1;
}

/** 0 when either lacks the value, 1 when they agree, 2 when they differ. */
export function comparison(first: number, second: number): number {
  return first === 0 || second === 0 ? 0 : first === second ? 1 : 2;
}
