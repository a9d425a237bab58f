import { combine } from '../../base/hash';
import type { Label } from './labels';
import { OUTSIDE, type Profile } from './profile';
import type { Surroundings } from './surroundings';

/** Features of one candidate: whether words beyond its neighbours can agree with it, or govern it. */

export const AGREEMENT_WIDTH = 4;

/** The cases, as bits, in which the word has the label's number and gender. */
function casesFor(word: Profile, label: Label): number {
  return label.numberGender < word.casesByGender.length ? word.casesByGender[label.numberGender] : 0;
}

/** 0 with no such word, 1 when it cannot have the label's case, 2 when it can, 3 when it can agree in full. */
function fit(word: Profile, label: Label): number {
  if (word === OUTSIDE) return 0;
  return casesFor(word, label) & label.caseBit ? 3 : word.caseBits & label.caseBit ? 2 : 1;
}

/** 0 with no verb, 1 when it cannot have the label's number, 2 when it can, 3 when also its gender. */
function verbFit(verb: Profile, label: Label): number {
  if (!verb.numberBits) return 0;
  return casesFor(verb, label) ? 3 : verb.numberBits & label.numberBit ? 2 : 1;
}

export function writeAgreement(label: Label, near: Surroundings, features: Int32Array, at: number): void {
  const { classIndex } = label;
  if (label.caseBit) {
    const verbs = 4 * verbFit(near.verbBefore, label) + verbFit(near.verbAfter, label);
    const rivals = 4 * fit(near.nounBefore, label) + fit(near.nounAfter, label);
    features[at] = combine(3000 + classIndex, 256 * rivals + near.nounGaps);
    features[at + 1] = combine(combine(3100 + verbs, label.caseBit), near.verbClasses);
    features[at + 2] = combine(
      3200 + classIndex,
      16 * fit(near.conjunct, label) + 4 * fit(near.preposition, label) + near.prepositionGap,
    );
    features[at + 3] = combine(3300 + 16 * verbs + rivals, label.caseBit);
  } else {
    // A verb looks for its subject. Which case that has is learned.
    const before = casesFor(near.subjectBefore, label);
    const after = casesFor(near.nounAfter, label);
    const hasGender = label.numberGender > 0 ? 1 : 0;
    features[at] = hasGender && combine(3400, before);
    features[at + 1] = hasGender && combine(3500, after);
    features[at + 2] = hasGender && combine(3600, casesFor(near.earlierNoun, label));
    features[at + 3] = hasGender && combine(3700, verbFit(near.earlierVerb, label));
  }
}
