import { combine } from '../../base/hash';
import type { Profile } from './profile';
import { wordAt, type Surroundings } from './surroundings';

/** The features of a position. Each has a fixed place, its template, which is part of its hash. */

export const WIDTH = 40;
/** The first features are crossed with whole tags too. For the rest it costs much time and gains little. */
export const FINE_WIDTH = 6;

/** Some templates: a run of fine ones and a run of the others. */
export interface Templates {
  readonly fineFrom: number;
  readonly fineTo: number;
  readonly from: number;
  readonly to: number;
}

/** Those that look at the word alone. */
export const OWN: Templates = { fineFrom: 0, fineTo: 4, from: FINE_WIDTH, to: 10 };
export const CONTEXT: Templates = { fineFrom: OWN.fineTo, fineTo: FINE_WIDTH, from: OWN.to, to: WIDTH };

function addTemplates({ fineFrom, fineTo, from, to }: Templates, features: Int32Array, start: number): void {
  for (let at = fineFrom; at < fineTo; at++) features[start + at] = combine(at, features[start + at]);
  for (let at = from; at < to; at++) features[start + at] = combine(at, features[start + at]);
}

export function writeOwnFeatures(word: Profile, features: Int32Array, start: number): void {
  let at = start + OWN.fineFrom;
  features[at++] = word.form;
  features[at++] = word.lemma;
  features[at++] = word.tags;
  features[at] = word.suffix3;
  at = start + OWN.from;
  features[at++] = word.casing;
  features[at++] = word.prefix;
  features[at++] = word.suffix2;
  features[at] = word.suffix4;
  addTemplates(OWN, features, start);
}

export function writeContextFeatures(
  profiles: readonly Profile[],
  index: number,
  around: Surroundings,
  features: Int32Array,
  start: number,
): void {
  const word = profiles[index];
  features[start + CONTEXT.fineFrom] = wordAt(profiles, index - 1).form;
  features[start + CONTEXT.fineFrom + 1] = wordAt(profiles, index + 1).form;

  let at = start + CONTEXT.from;
  for (let step = -1; step <= 1; step += 2) {
    const near = wordAt(profiles, index + step);
    const far = wordAt(profiles, index + 2 * step);
    features[at++] = near.lemma;
    features[at++] = near.tags;
    features[at++] = combine(word.form, near.form);
    features[at++] = combine(word.form, near.likeliestClass);
    features[at++] = combine(word.cases, combine(near.cases, near.classes));
    features[at++] = combine(word.casing, combine(near.casing, near.likeliestClass));
    features[at++] = far.form;
    features[at++] = combine(far.tags, near.likeliestClass);

    const verb = step < 0 ? around.verbBefore : around.verbAfter;
    const negated = step < 0 ? around.negatedBefore : around.negatedAfter;
    const noun = step < 0 ? around.nounBefore : around.nounAfter;
    features[at++] = verb.lemma;
    features[at++] = combine(verb.tags, word.genders);
    features[at++] = combine(2 * verb.likeliestClass + Number(negated), word.cases);
    features[at++] = noun.genders;
    features[at++] = combine(noun.cases, word.cases);
  }

  const neighbours = combine(
    wordAt(profiles, index - 1).likeliestClass,
    wordAt(profiles, index + 1).likeliestClass,
  );
  features[at++] = combine(neighbours, word.classes);
  features[at++] = combine(around.preposition.form, around.prepositionGap);
  features[at++] = combine(around.governor.lemma, word.cases);
  features[at] = combine(around.verbBefore.lemma, word.role === 'preposition' ? word.form : word.cases);
  addTemplates(CONTEXT, features, start);
}
