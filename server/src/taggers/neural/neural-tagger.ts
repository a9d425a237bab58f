import { Batch } from '../../learners/network/batch';
import type { StoredNetwork } from '../../learners/network/stored';
import type { Constraints, Word } from '../../morphology/word';
import type { Scores, Tagger } from '../tagger';
import type { Encoder } from './encoder';

const CERTAIN: readonly number[] = [1];
/** No candidate may be ruled out altogether. */
const LOWEST_SCORE = -60;

function softmax(scores: Float32Array, first: number, size: number, scale: number): number[] {
  let top = -Infinity;
  for (let at = first; at < first + size; at++) top = Math.max(top, scores[at]);
  const probabilities = new Array<number>(size);
  let total = 0;
  for (let index = 0; index < size; index++)
    total += probabilities[index] = Math.exp(Math.max((scores[first + index] - top) * scale, LOWEST_SCORE));
  for (let index = 0; index < size; index++) probabilities[index] /= total;
  return probabilities;
}

/** Averages the scores of its networks. */
export class NeuralTagger implements Tagger {
  readonly costly = true;

  constructor(
    private readonly encoder: Encoder,
    private readonly networks: readonly StoredNetwork[],
  ) {}

  score(words: readonly Word[], constraints?: Constraints): Scores {
    if (words.length === 0) return [];
    const positions = words.map((word, index) => this.encoder.positionOf(word, constraints?.[index]));
    const batch = new Batch([positions]);
    const totals = new Float32Array(batch.owners.length);
    for (const network of totals.length > 0 ? this.networks : []) {
      const scores = network.scores(batch);
      for (let option = 0; option < totals.length; option++) totals[option] += scores[option];
    }
    return words.map(({ candidates: { length } }, index) => {
      if (length === 1) return CERTAIN;
      if (positions[index].options.length === 0) return new Array<number>(length).fill(1 / length);
      return softmax(totals, batch.firstOption(0, index), length, 1 / this.networks.length);
    });
  }
}
