import type { Chain, States } from '../../learners/crf/chain';
import { combine } from '../../learners/hash';
import type { Word } from '../../morphology/word';
import type { Grammar } from '../grammar';
import { AGREEMENT_WIDTH, writeAgreement } from './agreement';
import type { Label, Labels } from './labels';
import { profileOf, statesOf, type Profile } from './profile';
import { surroundingsOf, wordAt, type Surroundings } from './surroundings';

const WIDTH = 40;

function writeFeatures(
  profiles: readonly Profile[],
  index: number,
  around: Surroundings,
  features: Int32Array,
): void {
  const word = profiles[index];
  const start = index * WIDTH;
  let at = start;
  features[at++] = word.form;
  features[at++] = word.lemma;
  features[at++] = word.casing;
  features[at++] = word.tags;
  features[at++] = word.prefix;
  for (const suffix of word.suffixes) features[at++] = suffix;

  for (let step = -1; step <= 1; step += 2) {
    const near = wordAt(profiles, index + step);
    const far = wordAt(profiles, index + 2 * step);
    features[at++] = near.form;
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
  for (let template = 0; template < WIDTH; template++)
    features[start + template] = combine(template, features[start + template]);
}

interface Known {
  readonly profile: Profile;
  readonly states: States;
  readonly labels: readonly Label[];
}

/** Turns sentences into the CRF's input. */
export class ChainMaker {
  private readonly known = new WeakMap<Word, Known>();

  constructor(
    private readonly grammar: Grammar,
    private readonly labels: Labels,
  ) {}

  chain(words: readonly Word[]): Chain {
    const known = words.map((word) => this.known.get(word) ?? this.meet(word));
    const profiles = known.map(({ profile }) => profile);
    const states = known.map((word) => word.states);
    const stateCount = states.reduce((count, { size }) => count + size, 0);
    const features = new Int32Array(words.length * WIDTH + stateCount * AGREEMENT_WIDTH);
    for (let index = 0, at = words.length * WIDTH; index < words.length; index++) {
      const { labels } = known[index];
      if (labels.length > 1) {
        const around = surroundingsOf(profiles, index);
        writeFeatures(profiles, index, around, features);
        for (let state = 0; state < labels.length; state++)
          writeAgreement(labels[state], around, features, at + state * AGREEMENT_WIDTH);
      }
      at += labels.length * AGREEMENT_WIDTH;
    }
    return { states, width: WIDTH, stateWidth: AGREEMENT_WIDTH, features };
  }

  private meet(word: Word): Known {
    const known = {
      profile: profileOf(word, this.grammar, this.labels),
      states: statesOf(word, this.labels),
      labels: word.candidates.map(({ tag }) => this.labels.of(tag)),
    };
    this.known.set(word, known);
    return known;
  }
}
