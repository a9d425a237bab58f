import { addTo, normalised } from '../../base/collections';
import type { Candidate, TrainingSentence, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { TierAmbiguity } from './view';
import type { RemainingCandidates } from './remaining-candidates';

/** How often training chose each tag, by its text. */
export type TagCounts = readonly (readonly [string, number])[];

export function countTags(sentences: readonly TrainingSentence[]): TagCounts {
  const counts = new Map<string, number>();
  for (const { words, gold } of sentences) {
    for (const [index, { candidates }] of words.entries())
      if (gold[index]) addTo(counts, candidates[gold[index].indexOf(true)].tag.text);
  }
  return [...counts];
}

/** The share of its weight that a candidate keeps after an earlier tier has struck it out. */
const STRUCK_OUT = 0.001;
const CONFIDENCE_STEPS = [0.6, 0.8, 0.95];

/** A probability as one of a few levels, for features. */
export function confidenceLevel(share: number): number {
  let step = 0;
  while (step < CONFIDENCE_STEPS.length && share > CONFIDENCE_STEPS[step]) step++;
  return step;
}

/** The probabilities of a tier's values, given the form alone. */
export class Unigram {
  private readonly counts: ReadonlyMap<string, number>;
  private readonly ofCandidates = new WordCache((word) => this.weigh(word, word.candidates));
  private readonly ofAmbiguityClass = new WordCache((word) => this.weigh(word, word.ambiguityClass));

  constructor(counts: TagCounts) {
    this.counts = new Map(counts);
  }

  /** [state] its probability, above 0. */
  shares(word: Word, token: RemainingCandidates, tier: number): number[] {
    const { states, stateOf } = token.valuesIn(tier);
    if (states.size === 1) return [1];
    const weights = this.ofCandidates.get(word);
    const masses = states.labels.map(() => 0);
    for (let candidate = 0; candidate < weights.length; candidate++)
      masses[stateOf[candidate]] += STRUCK_OUT * weights[candidate];
    for (const candidate of token.candidates) masses[stateOf[candidate]] += weights[candidate];
    return normalised(masses);
  }

  /** The likeliest value, and its probability. It looks only at the ambiguity class, so features may use it. */
  likeliest(word: Word, { tags, values }: TierAmbiguity): { value: number; share: number } {
    const weights = this.ofAmbiguityClass.get(word);
    const masses = values.map(() => 0);
    let total = 0;
    let best = 0;
    // The tags are in the order of the ambiguity class.
    for (let tag = 0, member = 0; tag < tags.length; tag++) {
      while (word.ambiguityClass[member].tag !== tags[tag]) member++;
      const first = values.indexOf(values[tag]);
      masses[first] += weights[member];
      total += weights[member];
      if (masses[first] > masses[best]) best = first;
    }
    return { value: values[best], share: masses[best] / total };
  }

  /** The priors of a rare form are nearly flat, so the rarer it is, the more the tag's own frequency counts. */
  private weigh({ count, unknown }: Word, candidates: readonly Candidate[]): number[] {
    const exponent = unknown ? 0 : 1 / (1 + count);
    return candidates.map(
      ({ tag, prior }) => (prior + Number.EPSILON) * ((this.counts.get(tag.text) ?? 0) + 1) ** exponent,
    );
  }
}
