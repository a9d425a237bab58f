import type { Bag } from '../../learners/network/batch';
import type { LabelledPosition, NetworkTrainer } from '../../learners/network/trainer';
import { shuffled, type Random } from '../../learners/random';
import type { TrainingSentence } from '../../morphology/word';
import { countTokens, type TrainingContext } from '../tagger';
import type { Encoder } from './encoder';

export interface Schedule {
  readonly epochs: number;
  readonly learningRate: number;
  readonly dropout: number;
}

const MAX_BATCH_TOKENS = 400;
const MIN_BATCH_TOKENS = 24;
/** Batches are smaller where the corpus would give fewer than this. */
const BATCHES_AN_EPOCH = 100;
/** Sentences of like length run faster together, so this many at a time are sorted. */
const SORTED_SENTENCES = 128;
const WARM_UP = 0.03;
const WEIGHT_DECAY = 0.06;
/** The share of spelling features that a token loses, so that the network learns to cope with new words. */
const FEATURE_DROPOUT = 0.33;
/** In this share of the sentences some right tags are shown, as an annotator's choices will be. */
const PARTLY_DECIDED = 0.2;

function batchesOf(sentences: readonly TrainingSentence[], random: Random): TrainingSentence[][] {
  const size = Math.min(
    Math.max(countTokens(sentences) / BATCHES_AN_EPOCH, MIN_BATCH_TOKENS),
    MAX_BATCH_TOKENS,
  );
  const order = shuffled(sentences, random);
  const batches: TrainingSentence[][] = [];
  let tokens = size;
  for (let start = 0; start < order.length; start += SORTED_SENTENCES) {
    const chunk = order.slice(start, start + SORTED_SENTENCES);
    for (const sentence of chunk.sort((a, b) => a.words.length - b.words.length)) {
      if (tokens >= size) {
        batches.push([]);
        tokens = 0;
      }
      batches[batches.length - 1].push(sentence);
      tokens += sentence.words.length;
    }
  }
  return shuffled(batches, random);
}

function withDropout(bag: Bag, random: Random): Bag {
  const kept = bag.slice();
  const weights = new Float32Array(kept.buffer);
  let length = 0;
  for (let at = 0; at < bag.length; at += 2) {
    if (random() < FEATURE_DROPOUT) continue;
    kept[length] = bag[at];
    weights[length + 1] = weights[at + 1] / (1 - FEATURE_DROPOUT);
    length += 2;
  }
  return kept.subarray(0, length);
}

function exampleOf(
  { words, gold, supplied }: TrainingSentence,
  encoder: Encoder,
  random: Random,
): LabelledPosition[] {
  const shown = random() < PARTLY_DECIDED ? random() : 0;
  return words.map((word, index) => {
    const choice = shown > 0 && random() < shown ? gold[index] : undefined;
    const { inputs, options } = encoder.positionOf(word, choice);
    // A supplied tag is right whenever it is there. Learning from that would be learning from the answer.
    const right = options.length > 0 && !supplied[index] ? gold[index] : undefined;
    return {
      inputs: [withDropout(inputs[0], random), inputs[1]],
      options: right ? options : [],
      right: right ?? [],
    };
  });
}

/** The learning rate rises briefly, and then falls in a straight line to nothing. */
export function runEpochs(
  trainer: NetworkTrainer,
  sentences: readonly TrainingSentence[],
  encoder: Encoder,
  { epochs, learningRate, dropout }: Schedule,
  { random, progress }: Pick<TrainingContext, 'random' | 'progress'>,
): void {
  for (let epoch = 0; epoch < epochs; epoch++) {
    const batches = batchesOf(sentences, random);
    for (const [index, batch] of batches.entries()) {
      const done = (epoch + (index + 0.5) / batches.length) / epochs;
      const rate = learningRate * Math.min(done / WARM_UP, 1) * (1 - done);
      const examples = batch.map((sentence) => exampleOf(sentence, encoder, random));
      const dropped = { share: dropout, seed: random() * 2 ** 30 };
      trainer.learn(examples, dropped, { rate, kept: 1 - rate * WEIGHT_DECAY });
      progress(done);
    }
  }
}
