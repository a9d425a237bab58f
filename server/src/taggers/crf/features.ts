import type { Chain, States } from '../../learners/crf/chain';
import { combine } from '../../learners/hash';
import type { Word } from '../../morphology/word';
import type { Grammar, Role } from '../grammar';
import type { Labels } from './labels';
import { OUTSIDE, profileOf, statesOf, type Profile } from './profile';

const WIDTH = 40;
/** How far a verb, noun or preposition is looked for. */
const REACH = 8;

/** The index of the nearest word with the role, short of any punctuation; -1 when there is none. */
function nearest(profiles: readonly Profile[], from: number, step: number, role: Role): number {
  for (let at = from + step, left = REACH; left > 0 && at >= 0 && at < profiles.length; at += step, left--) {
    if (profiles[at].role === role) return at;
    if (profiles[at].role === 'punctuation') break;
  }
  return -1;
}

/** The first word to the left that is no modifier: what governs this word's phrase, as a rule. */
function beforeModifiers(profiles: readonly Profile[], from: number): number {
  let at = from - 1;
  while (at >= 0 && from - at < REACH && profiles[at].role === 'modifier') at--;
  return at;
}

function writeFeatures(profiles: readonly Profile[], index: number, features: Int32Array): void {
  const at = (position: number): Profile =>
    position >= 0 && position < profiles.length ? profiles[position] : OUTSIDE;
  let template = 0;
  const add = (feature: number): void => {
    features[index * WIDTH + template] = combine(template, feature);
    template++;
  };

  const word = profiles[index];
  add(word.form);
  add(word.lemma);
  add(word.casing);
  add(word.tags);
  add(word.prefix);
  add(word.suffixes[1]);
  add(word.suffixes[2]);
  add(word.suffixes[3]);

  for (let step = -1; step <= 1; step += 2) {
    const near = at(index + step);
    const far = at(index + 2 * step);
    add(near.form);
    add(near.lemma);
    add(near.tags);
    add(combine(word.form, near.form));
    add(combine(word.form, near.likeliestClass));
    add(combine(word.cases, combine(near.cases, near.classes)));
    add(combine(word.casing, combine(near.casing, near.likeliestClass)));
    add(far.form);
    add(combine(far.tags, near.likeliestClass));

    const verbAt = nearest(profiles, index, step, 'verb');
    const verb = at(verbAt);
    add(verb.lemma);
    add(combine(verb.tags, word.genders));
    add(combine(combine(verb.likeliestClass, Number(at(verbAt - 1).negates)), word.cases));
    const noun = at(nearest(profiles, index, step, 'noun'));
    add(noun.genders);
    add(combine(noun.cases, word.cases));
  }

  const prepositionAt = nearest(profiles, index, -1, 'preposition');
  add(combine(at(prepositionAt).form, prepositionAt < 0 ? 0 : Math.min(index - prepositionAt, 4)));
  const governor = at(beforeModifiers(profiles, index));
  add(combine(governor.lemma, word.cases));
  add(combine(at(index - 1).likeliestClass, combine(at(index + 1).likeliestClass, word.classes)));
  const verbBefore = at(nearest(profiles, index, -1, 'verb'));
  add(combine(verbBefore.lemma, word.role === 'preposition' ? word.form : word.cases));
}

/** Turns sentences into the CRF's input. */
export class ChainMaker {
  private readonly known = new WeakMap<Word, { readonly profile: Profile; readonly states: States }>();

  constructor(
    private readonly grammar: Grammar,
    private readonly labels: Labels,
  ) {}

  chain(words: readonly Word[]): Chain {
    const profiles: Profile[] = [];
    const states: States[] = [];
    for (const word of words) {
      let known = this.known.get(word);
      if (!known) {
        known = { profile: profileOf(word, this.grammar, this.labels), states: statesOf(word, this.labels) };
        this.known.set(word, known);
      }
      profiles.push(known.profile);
      states.push(known.states);
    }
    const features = new Int32Array(words.length * WIDTH);
    for (let index = 0; index < words.length; index++)
      if (states[index].size > 1) writeFeatures(profiles, index, features);
    return { states, width: WIDTH, features };
  }
}
