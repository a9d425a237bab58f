import { firstAtLeast } from '../../base/binary-search';
import { addTo } from '../../base/collections';
import { bagOf, type Bag, type Position } from '../../learners/network/batch';
import type { TrainingSentence, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { AddFeature, Features } from './features';

/** The features that have a row in each table, in rising order, which is that of the rows. */
export interface Vocabulary {
  readonly inputs: Int32Array;
  readonly options: Int32Array;
}

/** A rarer feature gets no embedding, since the network would overfit it. */
const MIN_USES = { inputs: 4, options: 20 };
/** A small corpus lowers those limits: to 2, plus one for each this many tokens. */
const TOKENS_FOR_EACH_USE = 10_000;

export function vocabularyOf(sentences: readonly TrainingSentence[], features: Features): Vocabulary {
  const uses = new Map<Word, number>();
  let tokens = 0;
  for (const { words } of sentences) for (const word of words) addTo(uses, word);
  const [inputs, options] = [new Map<number, number>(), new Map<number, number>()];
  features.ofChoice([], (feature) => inputs.set(feature, Infinity));
  for (const [word, count] of uses) {
    tokens += count;
    const addInput: AddFeature = (feature) => addTo(inputs, feature, count);
    features.ofSpelling(word, addInput);
    features.ofAmbiguity(word, addInput);
    const own = new Set<number>();
    for (const candidate of word.candidates)
      features.ofCandidate(word, candidate, (feature) => own.add(feature));
    for (const feature of own) addTo(options, feature, count);
  }
  const kept = (counts: Map<number, number>, usual: number): Int32Array => {
    const least = Math.min(usual, 2 + Math.floor(tokens / TOKENS_FOR_EACH_USE));
    const frequent = [...counts].filter(([, count]) => count >= least).map(([feature]) => feature);
    // A table is never empty.
    return Int32Array.from([0, ...frequent]).sort();
  };
  return { inputs: kept(inputs, MIN_USES.inputs), options: kept(options, MIN_USES.options) };
}

function bagIn(known: Int32Array, write: (add: AddFeature) => void): Bag {
  const [rows, weights]: number[][] = [[], []];
  write((feature, weight) => {
    const row = firstAtLeast(known, feature);
    if (known[row] !== feature) return;
    rows.push(row);
    weights.push(weight);
  });
  return bagOf(rows, weights);
}

/** Turns words into the network's positions. */
export class Encoder {
  private readonly positions = new WordCache((word) => this.encode(word));

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly features: Features,
  ) {}

  /** A word with one candidate has no options. `allowed` is its constraint. */
  positionOf(word: Word, allowed?: readonly boolean[]): Position {
    const free = this.positions.get(word);
    if (!allowed?.includes(false) || !allowed.includes(true)) return free;
    const tags = word.candidates.filter((_, index) => allowed[index]).map(({ tag }) => tag);
    const choice = bagIn(this.vocabulary.inputs, (add) => this.features.ofChoice(tags, add));
    return { inputs: [free.inputs[0], choice], options: [] };
  }

  private encode(word: Word): Position {
    const { vocabulary, features } = this;
    const candidates = word.candidates.length > 1 ? word.candidates : [];
    return {
      inputs: [
        bagIn(vocabulary.inputs, (add) => features.ofSpelling(word, add)),
        bagIn(vocabulary.inputs, (add) => features.ofAmbiguity(word, add)),
      ],
      options: candidates.map((one) =>
        bagIn(vocabulary.options, (add) => features.ofCandidate(word, one, add)),
      ),
    };
  }
}
