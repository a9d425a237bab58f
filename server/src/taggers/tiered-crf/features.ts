import type { Chain, Transitions } from '../../learners/crf/chain';
import { combine, hashText } from '../../base/hash';
import type { Word } from '../../morphology/word';
import type { RemainingCandidates } from '../tiered/remaining-candidates';
import { agree, viewAt, type View } from '../tiered/view';
import { logPriors } from './priors';

const STARTS_UPPER = /^\p{Lu}/u;
const STARTS_LOWER = /^\p{Ll}/u;

/** The feature templates of Radziszewski (2013), section 5. Every tier uses the same. */

const WIDTH = 40;
const WINDOW = 2;

/** The features of a sentence that are the same in every tier. */
export interface Spellings {
  readonly words: readonly Word[];
  /** [token] its hashed form. */
  readonly forms: readonly number[];
  /** [token] whether it starts with an upper-case letter, and whether with a lower-case one. */
  readonly initials: readonly number[];
}

export function spellingsOf(words: readonly Word[]): Spellings {
  return {
    words,
    forms: words.map(({ form }) => hashText(form)),
    initials: words.map(({ form }) => (STARTS_UPPER.test(form) ? 2 : Number(STARTS_LOWER.test(form)))),
  };
}

export const transitions: Transitions = (previous, label) => [combine(combine(WIDTH, previous), label)];

/** The sentence as one tier's CRF sees it. The bigram template crosses each pair of values with the form. */
export function chainFor(
  { words, forms, initials }: Spellings,
  remaining: readonly RemainingCandidates[],
  tier: number,
  priorWeight: number,
): Chain {
  const states = remaining.map((token) => token.valuesIn(tier).states);
  const features = new Int32Array(remaining.length * WIDTH);
  const inside = (index: number): boolean => index >= 0 && index < remaining.length;
  const view = (index: number): View => viewAt(remaining, index);
  const form = (index: number): number => (inside(index) ? forms[index] : 1);
  let written = 0;
  const add = (feature: number): void => {
    features[written] = combine(written % WIDTH, feature);
    written++;
  };

  for (let index = 0; index < remaining.length; index++) {
    if (!remaining[index].valuesIn(tier).groupOf) continue;
    written = index * WIDTH;
    for (let at = index - WINDOW; at <= index + WINDOW; at++) {
      const { classes, cases, genders, numbers } = view(at);
      add(form(at));
      add(classes);
      add(cases);
      add(genders);
      add(numbers);
      if (at < index + WINDOW) add(combine(classes, view(at + 1).classes));
    }
    for (let at = index - 1; at <= index + 1; at++) {
      add(combine(combine(view(at - 1).classes, view(at).classes), view(at + 1).classes));
      add(agree(view(at - 1), view(at), view(at + 1)));
    }
    for (let at = index - 1; at <= index; at++) {
      add(combine(form(at), form(at + 1)));
      add(agree(view(at), view(at + 1)));
    }
    add(initials[index]);
  }
  return {
    states,
    width: WIDTH,
    finePart: 0,
    fineWidth: WIDTH,
    stateWidth: 0,
    features,
    pairFeatures: forms,
    offsets: remaining.map((token, index) =>
      priorWeight > 0 && token.valuesIn(tier).groupOf
        ? logPriors(words[index], token, tier).map((log) => priorWeight * log)
        : undefined,
    ),
  };
}
