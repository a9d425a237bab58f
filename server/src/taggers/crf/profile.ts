import { BoundedMap } from '../../base/collections';
import { combine, hashSet, hashText } from '../../base/hash';
import type { Candidate, Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Role } from '../grammar';
import type { Label, Labels } from './labels';

/** What follows from the set of tags in a word's ambiguity class. */
interface Ambiguity {
  /** The hashes of its sets of tags, classes, cases, and genders with number. */
  readonly tags: number;
  readonly classes: number;
  readonly cases: number;
  readonly genders: number;
  readonly caseBits: number;
  readonly numberBits: number;
  /** [number and gender] the bits of the cases that it has them in; bit 0 stands for no case. */
  readonly casesByGender: readonly number[];
}

/** What features read of one word, hashed once for all the tokens that share it. */
export interface Profile extends Ambiguity {
  /** The class and role of its likeliest reading out of context. */
  readonly likeliestClass: number;
  readonly likeliestTag: number;
  readonly role: Role;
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

/** Only a guessed word's first few tags count, as longer sets seldom recur. */
const GUESSES_IN_SETS = 3;

const CACHED_SETS = 50_000;

function ambiguityOf(tags: readonly Tag[], labels: Labels): Ambiguity {
  const { grammar } = labels;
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
  };
}

/** Every profile is made here, field by field, so that the engine gives them all one shape. */
function profile(
  ambiguity: Ambiguity,
  likeliestClass: number,
  likeliestTag: number,
  role: Role,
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
    likeliestClass,
    likeliestTag,
    role,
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

/** Stands for a word beyond the sentence, or one that was not found. */
export const OUTSIDE = profile(
  { tags: 1, classes: 1, cases: 1, genders: 1, caseBits: 0, numberBits: 0, casesByGender: [] },
  -1,
  1,
  'punctuation',
  '',
  '',
  '',
  false,
);

export class Profiler {
  /** Cached by the hash of the set of tags. */
  private readonly sets = new BoundedMap<number, { tags: readonly Tag[]; ambiguity: Ambiguity }>(CACHED_SETS);

  constructor(private readonly labels: Labels) {}

  profileOf({ lower, casing, ambiguityClass }: Word): Profile {
    const { tag, source, lemmas } = ambiguityClass[0];
    const isGuessed = source === 'guesser';
    const shape = casing === 'number' ? lower.replace(/\d/g, '0') : casing;
    return profile(
      this.ambiguityOf(isGuessed ? ambiguityClass.slice(0, GUESSES_IN_SETS) : ambiguityClass),
      tag.classIndex,
      tag.hash,
      this.labels.grammar.role(tag),
      lower,
      isGuessed ? `${shape}?` : shape,
      lemmas[0].lemma,
      this.labels.grammar.negations.has(lower),
    );
  }

  private ambiguityOf(candidates: readonly Candidate[]): Ambiguity {
    let hash = 0;
    for (const { tag } of candidates) hash = (hash + tag.hash) & 0x3fffffff;
    const known = this.sets.get(hash);
    if (known?.tags.length === candidates.length && candidates.every(({ tag }) => known.tags.includes(tag)))
      return known.ambiguity;
    const tags = candidates.map(({ tag }) => tag);
    const ambiguity = ambiguityOf(tags, this.labels);
    this.sets.set(hash, { tags, ambiguity });
    return ambiguity;
  }
}
