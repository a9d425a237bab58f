import { States } from '../../learners/crf/chain';
import { combine, hashSet, hashText } from '../../learners/hash';
import type { Candidate, Word } from '../../morphology/word';
import type { Grammar, Role } from '../grammar';
import type { Labels } from './labels';

/** All that the CRF asks of one word, hashed once for all the tokens that share it. */
export interface Profile {
  readonly form: number;
  readonly casing: number;
  /** The last two, three and four letters. */
  readonly suffixes: readonly number[];
  readonly prefix: number;
  /** The sets that its ambiguity class allows. */
  readonly tags: number;
  readonly classes: number;
  readonly cases: number;
  readonly genders: number;
  readonly caseBits: number;
  readonly numberBits: number;
  /** [number and gender] the bits of the cases that it has them in; bit 0 stands for no case. */
  readonly casesByGender: readonly number[];
  /** Of its likeliest reading out of context. */
  readonly lemma: number;
  readonly likeliestClass: number;
  readonly role: Role;
  readonly negates: boolean;
}

/** Few enough guesses that their set recurs. */
const GUESSES_IN_SETS = 3;
const SOURCES = { dictionary: 1, recased: 2, lexicon: 3, guesser: 4 };

export const OUTSIDE: Profile = {
  form: 1,
  casing: 1,
  suffixes: [1, 1, 1],
  prefix: 1,
  tags: 1,
  classes: 1,
  cases: 1,
  genders: 1,
  caseBits: 0,
  numberBits: 0,
  casesByGender: [],
  lemma: 1,
  likeliestClass: -1,
  role: 'punctuation',
  negates: false,
};

export function profileOf(word: Word, grammar: Grammar, labels: Labels): Profile {
  const { lower, ambiguityClass, unknown } = word;
  const tags = (unknown ? ambiguityClass.slice(0, GUESSES_IN_SETS) : ambiguityClass).map(({ tag }) => tag);
  const casing = word.casing === 'number' ? lower.replace(/\d/g, '0') : word.casing;
  const own = tags.map((tag) => labels.of(tag));
  const casesByGender: number[] = [];
  for (const { numberGender, caseBit } of own.filter((label) => label.numberGender > 0)) {
    while (casesByGender.length <= numberGender) casesByGender.push(0);
    casesByGender[numberGender] |= caseBit || 1;
  }
  return {
    form: hashText(lower),
    casing: combine(hashText(casing), Number(unknown)),
    suffixes: [2, 3, 4].map((length) => hashText(lower.slice(-length))),
    prefix: hashText(lower.slice(0, 3)),
    tags: hashSet(own.map(({ hash }) => hash)),
    classes: hashSet(tags.map((tag) => tag.classIndex)),
    cases: hashSet(tags.map((tag) => grammar.case(tag))),
    genders: hashSet(tags.map((tag) => combine(grammar.number(tag), grammar.gender(tag)))),
    caseBits: own.reduce((bits, { caseBit }) => bits | caseBit, 0),
    numberBits: own.reduce((bits, { numberBit }) => bits | numberBit, 0),
    casesByGender,
    lemma: hashText(ambiguityClass[0].lemmas[0].lemma),
    likeliestClass: tags[0].classIndex,
    role: grammar.role(tags[0]),
    negates: grammar.negations.has(lower),
  };
}

const magnitude = (count: number): number => Math.min(Math.ceil(Math.log2(count + 1)), 8);

/** What morphology says for a candidate, whatever the context. */
function evidenceFor({ tag, source, prior, lemmaCount, lemmas }: Candidate, word: Word): number[] {
  const origin = combine(SOURCES[source], Number(word.unknown));
  const odds = Math.min(Math.round(-2 * Math.log2(prior)), 20);
  const seen = magnitude(word.count);
  const lemma = hashText(lemmas[0].lemma);
  return [
    combine(origin, odds),
    combine(combine(origin, odds), seen),
    combine(combine(origin, magnitude(lemmaCount)), seen),
    combine(combine(origin, hashText(word.casing)), tag.classIndex),
    combine(
      combine(Number(lemmas[0].lemma === lemmas[0].lemma.toLowerCase()), hashText(word.casing)),
      origin,
    ),
    combine(magnitude(lemmaCount), tag.classIndex),
    combine(lemma, tag.classIndex),
  ].map((feature, template) => combine(2000 + template, feature));
}

export function statesOf(word: Word, labels: Labels): States {
  const ambiguous = word.candidates.length > 1;
  return new States(
    word.candidates.map((candidate) => ({
      label: candidate.tag.id,
      parts: labels.of(candidate.tag).parts,
      features: ambiguous ? evidenceFor(candidate, word) : [],
    })),
  );
}
