import { BoundedMap, getOrAdd } from '../../base/collections';
import { combine, hashSet, hashText } from '../../base/hash';
import { States, type Chain } from '../../learners/crf/chain';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Tagset } from '../../tagset/tagset';
import { Grammar } from '../grammar';
import type { Inventory } from '../trigram/inventory';
import { PartNumbers } from '../trigram/parts';

/** The features of a word that its neighbours use. */
interface NeighbourFeatures {
  readonly form: number;
  readonly ending: number;
  readonly likeliest: number;
}

/** The features of a word that do not depend on its sentence. */
export interface Profile extends NeighbourFeatures {
  /** [candidate] */
  readonly labels: readonly number[];
  readonly states: States;
  /** The features of the word itself. */
  readonly own: readonly number[];
  /** [candidate] one feature: how likely morphology finds it. */
  readonly evidence: readonly number[];
}

const OUTSIDE: NeighbourFeatures = { form: 0, ending: 0, likeliest: 0 };
const AFFIX_LENGTHS = [1, 2, 3, 4];
/** An ambiguity class is cut to this many tags, so that the same set recurs. */
const TAGS_IN_SETS = 4;
const CACHED_STATES = 20_000;

/** A feature's template is part of its hash. Each group of templates is numbered from its own start. */
const [FREQUENT, RARE, NEIGHBOURS, HISTORY, EVIDENCE] = [0, 100, 200, 300, 400];

function numbered(start: number, values: readonly number[]): number[] {
  return values.map((value, template) => combine(start + template, value));
}

function ownFeatures({ lower, casing, count, ambiguityClass }: Word, rareCount: number): number[] {
  const tags = hashSet(ambiguityClass.slice(0, TAGS_IN_SETS).map(({ tag }) => tag.hash));
  const common = [tags, hashText(casing)];
  if (count >= rareCount) return numbered(FREQUENT, [...common, hashText(lower)]);
  return numbered(RARE, [
    ...common,
    Number(lower.includes('-')),
    ...AFFIX_LENGTHS.map((length) => hashText(lower, -length)),
    ...AFFIX_LENGTHS.map((length) => hashText(lower.slice(0, length))),
  ]);
}

function evidenceOf({ candidates, count }: Word): number[] {
  const seen = Math.min(Math.ceil(Math.log2(count + 1)), 6);
  return candidates.map(({ source, prior }) =>
    combine(combine(EVIDENCE + seen, hashText(source)), Math.round(-1.5 * Math.log2(prior))),
  );
}

/** The features of the token at `index` that do not depend on any tag. */
export function wordFeatures(profiles: readonly Profile[], index: number): number[] {
  const at = (offset: number): NeighbourFeatures => profiles[index + offset] ?? OUTSIDE;
  const around = [at(-2).form, at(-1).form, at(1).form, at(2).form, at(1).ending, at(1).likeliest];
  return profiles[index].own.concat(numbered(NEIGHBOURS, around));
}

/** A log-linear classifier is a CRF over one position. `evidence` is empty, or has a feature for each state. */
export function classification(
  states: States,
  features: readonly number[],
  evidence: readonly number[] = [],
): Chain {
  const width = features.length;
  return {
    states: [states],
    width,
    finePart: 0,
    fineWidth: width,
    stateWidth: evidence.length / states.size,
    features: new Int32Array(features.concat(evidence)),
  };
}

export class FeatureMaker {
  private readonly parts: PartNumbers;
  private readonly states = new BoundedMap<string, States>(CACHED_STATES);
  private readonly profiles = new WordCache((word) => this.profileOf(word));
  /** [label] its class with its case, and its number with its gender. */
  private readonly cases: readonly number[];
  private readonly genders: readonly number[];

  constructor(
    private readonly inventory: Inventory,
    tagset: Tagset,
    private readonly rareCount: number,
  ) {
    const grammar = new Grammar(tagset);
    this.parts = new PartNumbers(tagset);
    this.cases = inventory.tags.map((tag, label) =>
      tag ? combine(tag.classIndex, grammar.case(tag)) : label,
    );
    this.genders = inventory.tags.map((tag) => (tag ? combine(grammar.number(tag), grammar.gender(tag)) : 0));
  }

  profilesOf(words: readonly Word[]): Profile[] {
    return words.map((word) => this.profiles.get(word));
  }

  /** The features of the two labels before a token. */
  history(earlier: number, previous: number): number[] {
    const { cases, genders } = this;
    return numbered(HISTORY, [
      previous,
      combine(earlier, previous),
      cases[previous],
      genders[previous],
      combine(cases[earlier], cases[previous]),
    ]);
  }

  private profileOf(word: Word): Profile {
    const labels = this.inventory.labelsOf(word);
    return {
      form: hashText(word.lower),
      ending: hashText(word.lower, -2),
      likeliest: word.ambiguityClass[0].tag.hash,
      labels,
      states: getOrAdd(this.states, tagsKey(word), () => this.statesOf(word, labels)),
      own: ownFeatures(word, this.rareCount),
      evidence: evidenceOf(word),
    };
  }

  /** A feature has a weight with the whole tag, with its class and with each of its values. */
  private statesOf({ candidates }: Word, labels: readonly number[]): States {
    const { parts } = this;
    return new States(
      labels.map((label, at) => ({ label, parts: [...parts.of(candidates[at].tag), parts.count + label] })),
    );
  }
}
