import { BoundedMap, getOrAdd } from '../../base/collections';
import { States, type Chain } from '../../learners/crf/chain';
import { combine } from '../../base/hash';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Grammar } from '../grammar';
import { AGREEMENT_WIDTH, writeAgreement } from './agreement';
import type { Label, Labels } from './labels';
import { addEvidence, ambiguityOf, EVIDENCE_WIDTH, profileOf, type Ambiguity, type Profile } from './profile';
import { surroundingsOf, wordAt, type Surroundings } from './surroundings';

const WIDTH = 40;
/** The first features are crossed with whole tags too. For the rest it costs much time and gains little. */
const FINE_WIDTH = 6;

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
  features[at++] = word.tags;
  features[at++] = word.suffix3;
  features[at++] = wordAt(profiles, index - 1).form;
  features[at++] = wordAt(profiles, index + 1).form;
  features[at++] = word.casing;
  features[at++] = word.prefix;
  features[at++] = word.suffix2;
  features[at++] = word.suffix4;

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
  for (let template = 0; template < WIDTH; template++)
    features[start + template] = combine(template, features[start + template]);
}

const STATE_WIDTH = EVIDENCE_WIDTH + AGREEMENT_WIDTH;
const CACHED_LISTS = 50_000;

/** What the words with the same tags share. */
interface TagList {
  readonly ambiguity: Ambiguity;
  readonly states: States;
  readonly labels: readonly Label[];
}

interface Known {
  readonly profile: Profile;
  readonly list: TagList;
  /** [candidate * EVIDENCE_WIDTH + n] */
  readonly evidence: readonly number[];
}

/** Turns sentences into the CRF's input. */
export class ChainMaker {
  private readonly known = new WordCache((word) => this.meet(word));
  private readonly lists = new BoundedMap<string, TagList>(CACHED_LISTS);
  private reused = new Int32Array(0);

  constructor(
    private readonly grammar: Grammar,
    private readonly labels: Labels,
  ) {}

  /** A chain that is not `kept` holds only until the next one is made. */
  chain(words: readonly Word[], kept: boolean): Chain {
    const known = words.map((word) => this.known.get(word));
    const profiles = known.map(({ profile }) => profile);
    const states = known.map(({ list }) => list.states);
    const length = words.length * WIDTH + states.reduce((count, { size }) => count + size, 0) * STATE_WIDTH;
    if (!kept && this.reused.length < length) this.reused = new Int32Array(2 * length);
    const features = kept ? new Int32Array(length) : this.reused;
    for (let index = 0, at = words.length * WIDTH; index < words.length; index++) {
      if (states[index].size === 1) {
        at += STATE_WIDTH;
        continue;
      }
      const { list, evidence } = known[index];
      const around = surroundingsOf(profiles, index);
      writeFeatures(profiles, index, around, features);
      for (let state = 0, read = 0; state < list.labels.length; state++, at += AGREEMENT_WIDTH) {
        for (let left = EVIDENCE_WIDTH; left > 0; left--) features[at++] = evidence[read++];
        writeAgreement(list.labels[state], around, features, at);
      }
    }
    return {
      states,
      width: WIDTH,
      finePart: this.labels.firstWholeTag,
      fineWidth: FINE_WIDTH,
      stateWidth: STATE_WIDTH,
      features,
    };
  }

  private meet(word: Word): Known {
    const { grammar, labels } = this;
    const list = getOrAdd(
      this.lists,
      `${word.ambiguityClass[0].source === 'guesser' ? '?' : ''}${tagsKey(word)}`,
      () => {
        const own = word.candidates.map(({ tag }) => labels.of(tag));
        const states = new States(own.map(({ tag, parts }) => ({ label: tag.id, parts })));
        return { ambiguity: ambiguityOf(word, grammar, labels), states, labels: own };
      },
    );
    const profile = profileOf(word, list.ambiguity, grammar);
    const evidence: number[] = [];
    if (word.candidates.length > 1)
      for (const candidate of word.candidates) addEvidence(candidate, word, profile, evidence);
    // The copy has no spare room.
    return { profile, list, evidence: evidence.slice() };
  }
}
