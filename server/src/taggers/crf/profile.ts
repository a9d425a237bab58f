import { combine, hashSet, hashText } from '../../base/hash';
import type { Candidate, Word } from '../../morphology/word';
import type { Grammar, Role } from '../grammar';
import type { Label, Labels } from './labels';

/** What follows from a word's ambiguity class. */
export interface Ambiguity {
  /** The sets that it allows, hashed. */
  readonly tags: number;
  readonly classes: number;
  readonly cases: number;
  readonly genders: number;
  readonly caseBits: number;
  readonly numberBits: number;
  /** [number and gender] the bits of the cases that it has them in; bit 0 stands for no case. */
  readonly casesByGender: readonly number[];
  /** Of its likeliest reading out of context. */
  readonly likeliestClass: number;
  readonly role: Role;
}

/** All that the CRF asks of one word, hashed once for all the tokens that share it. */
export interface Profile extends Ambiguity {
  readonly form: number;
  readonly casing: number;
  /** The last two, three and four letters, and the first three. */
  readonly suffix2: number;
  readonly suffix3: number;
  readonly suffix4: number;
  readonly prefix: number;
  readonly lemma: number;
  readonly negates: boolean;
}

/** Few enough guesses that their set recurs. */
const GUESSES_IN_SETS = 3;

export function ambiguityOf({ ambiguityClass }: Word, grammar: Grammar, labels: Labels): Ambiguity {
  const isGuessed = ambiguityClass[0].source === 'guesser';
  const tags = (isGuessed ? ambiguityClass.slice(0, GUESSES_IN_SETS) : ambiguityClass).map(({ tag }) => tag);
  const own: Label[] = tags.map((tag) => labels.of(tag));
  const casesByGender: number[] = [];
  for (const { numberGender, caseBit } of own.filter((label) => label.numberGender > 0)) {
    while (casesByGender.length <= numberGender) casesByGender.push(0);
    casesByGender[numberGender] |= caseBit || 1;
  }
  return {
    tags: hashSet(tags.map(({ hash }) => hash)),
    classes: hashSet(tags.map((tag) => tag.classIndex)),
    cases: hashSet(tags.map((tag) => grammar.case(tag))),
    genders: hashSet(tags.map((tag) => combine(grammar.number(tag), grammar.gender(tag)))),
    caseBits: own.reduce((bits, { caseBit }) => bits | caseBit, 0),
    numberBits: own.reduce((bits, { numberBit }) => bits | numberBit, 0),
    casesByGender,
    likeliestClass: tags[0].classIndex,
    role: grammar.role(tags[0]),
  };
}

/** Every profile is made here, field by field, so that the engine gives them all one shape. */
function profile(
  ambiguity: Ambiguity,
  lower: string,
  casing: string,
  lemma: string,
  negates: boolean,
): Profile {
  return {
    tags: ambiguity.tags,
    classes: ambiguity.classes,
    cases: ambiguity.cases,
    genders: ambiguity.genders,
    caseBits: ambiguity.caseBits,
    numberBits: ambiguity.numberBits,
    casesByGender: ambiguity.casesByGender,
    likeliestClass: ambiguity.likeliestClass,
    role: ambiguity.role,
    form: hashText(lower),
    casing: hashText(casing),
    suffix2: hashText(lower, -2),
    suffix3: hashText(lower, -3),
    suffix4: hashText(lower, -4),
    prefix: hashText(lower.slice(0, 3)),
    lemma: hashText(lemma),
    negates,
  };
}

export const OUTSIDE = profile(
  {
    tags: 1,
    classes: 1,
    cases: 1,
    genders: 1,
    caseBits: 0,
    numberBits: 0,
    casesByGender: [],
    likeliestClass: -1,
    role: 'punctuation',
  },
  '',
  '',
  '',
  false,
);

export function profileOf(
  { lower, casing, ambiguityClass: [likeliest] }: Word,
  ambiguity: Ambiguity,
  grammar: Grammar,
): Profile {
  const shape = casing === 'number' ? lower.replace(/\d/g, '0') : casing;
  return profile(
    ambiguity,
    lower,
    likeliest.source === 'guesser' ? `${shape}?` : shape,
    likeliest.lemmas[0].lemma,
    grammar.negations.has(lower),
  );
}

export const EVIDENCE_WIDTH = 5;
const SOURCES = { dictionary: 1, recased: 2, lexicon: 3, guesser: 4 };

const magnitude = (count: number): number => Math.min(32 - Math.clz32(Math.ceil(count)), 8);

/** Appends the features of what morphology says for a candidate, whatever the context. */
export function addEvidence(
  { tag, source, prior, lemmaCount, lemmas: [{ lemma }] }: Candidate,
  word: Word,
  { casing }: Profile,
  features: number[],
): void {
  const origin = 2 * SOURCES[source] + Number(word.unknown);
  const odds = Math.min(Math.round(-2 * Math.log2(prior)), 20);
  const seen = magnitude(word.count);
  const isName = word.casing !== 'lower' && lemma !== lemma.toLowerCase();
  features.push(
    combine(2000 + origin, 32 * seen + odds),
    combine(2100 + origin, 32 * seen + magnitude(lemmaCount)),
    combine(combine(2200 + 2 * origin + Number(isName), casing), tag.classIndex),
    combine(2300 + magnitude(lemmaCount), tag.classIndex),
    combine(combine(2400, hashText(lemma)), tag.classIndex),
  );
}
