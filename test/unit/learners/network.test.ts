import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { argMax } from '../../../server/src/base/collections';
import { bagOf, Batch } from '../../../server/src/learners/network/batch';
import { forward } from '../../../server/src/learners/network/forward';
import { TrainableMatrix } from '../../../server/src/learners/network/trainable';
import { Runtime } from '../../../server/src/learners/network/runtime';
import { mapParameters } from '../../../server/src/learners/network/parameters';
import { restore, store, StoredNetwork } from '../../../server/src/learners/network/stored';
import { initialParameters, NetworkTrainer, randomGrid } from '../../../server/src/learners/network/trainer';
import { seededRandom } from '../../../server/src/learners/random';
import { assertClose } from '../../support/numbers';

const SHAPE = { inputRows: 6, inputWidth: 32, bags: 2, width: 32, layers: 2, optionRows: 4, optionWidth: 32 };
const random = seededRandom(8);
const below = (limit: number) => Math.floor(random() * limit);
const randomBag = (rows: number) => bagOf([below(rows), below(rows)], [1, random()]);

/** Embeddings large enough for every gate to leave its straight part. */
function livelyParameters() {
  const start = initialParameters(SHAPE, random);
  return { ...start, inputs: randomGrid(6, 32, random, 1.5), options: randomGrid(4, 32, random, 1) };
}

/** Of unlike lengths, with positions that have no options and some that have two right ones. */
const SEQUENCES = [5, 4, 4, 2, 1].map((length) =>
  Array.from({ length }, (_, position) => {
    const right = [[], [true, false], [false, true, true], [false, false, true]][(position + length) % 4];
    return { inputs: [randomBag(6), randomBag(6)], options: right.map(() => randomBag(4)), right };
  }),
);

test('a product is the same as by its definition, for any number of rows', () => {
  const runtime = new Runtime();
  const weights = randomGrid(32, 64, random, 1);
  const matrix = new TrainableMatrix(runtime, weights);
  for (const rows of [1, 4, 7]) {
    const { values } = randomGrid(rows, 32, random, 1);
    const product = runtime.zeros(rows * 64);
    matrix.addProduct(product, runtime.copyOf(values), rows);
    const expected = Array.from({ length: rows * 64 }, (_, at) =>
      values
        .subarray(32 * (at >> 6), 32 * (at >> 6) + 32)
        .reduce((sum, value, step) => sum + value * weights.values[64 * step + (at & 63)], 0),
    );
    assertClose([...runtime.floats(product, rows * 64)], expected, 1e-4);
  }
});

test('the gradients of every parameter are the slopes of the loss, with dropout too', () => {
  const trainer = new NetworkTrainer(SHAPE, livelyParameters());
  const { runtime, parameters } = trainer.network;
  const loss = () => trainer.learn(SEQUENCES, { share: 0.3, seed: 5 });
  loss();
  const dense = (one: { address: number; length: number }, changed = () => {}) => ({
    view: () => runtime.floats(one.address, 2 * one.length),
    changed,
  });
  const parts: { view: () => Float32Array; changed: () => void }[] = [];
  mapParameters(parameters, {
    table: (table) => parts.push({ view: () => table.row(1), changed() {} }),
    matrix: (matrix) => parts.push(dense(matrix, () => matrix.repack())),
    vector: (vector) => parts.push(dense(vector)),
  });
  assert.equal(parts.length, 2 + 4 * 3 + 2);

  // Later runs add to the gradients, so they are all read first.
  for (const [index, both] of parts.map(({ view }) => view().slice()).entries()) {
    const [weights, gradients] = [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];
    // One direction for each quarter, which in a gate's bias is one kind of gate.
    for (const quarter of [0, 1, 2, 3]) {
      const direction = weights.map((_, at) =>
        Math.floor((4 * at) / weights.length) === quarter ? random() - 0.5 : 0,
      );
      const lossAt = (distance: number) => {
        parts[index].view().set(weights.map((weight, at) => weight + distance * direction[at]));
        parts[index].changed();
        return loss();
      };
      const slope = (lossAt(0.01) - lossAt(-0.01)) / 0.02;
      lossAt(0);
      const expected = gradients.reduce((sum, gradient, at) => sum + gradient * direction[at], 0);
      assert.ok(Math.abs(expected) > 1e-4, `part ${index} has a gradient`);
      assert.ok(
        Math.abs(slope - expected) < 0.01 * Math.abs(expected) + 3e-4,
        `part ${index}: ${slope}, ${expected}`,
      );
    }
  }
});

describe('a stored network', () => {
  const stored = store(livelyParameters());
  const network = new StoredNetwork(SHAPE, stored);

  test('scores in whole numbers as its weights do in floats', () => {
    const { network: floats } = new NetworkTrainer(SHAPE, restore(stored));
    const batch = new Batch(SEQUENCES);
    const expected = floats.runtime.floats(forward(floats, batch).scores, batch.owners.length);
    assertClose([...network.scores(batch)], [...expected], 0.005);
  });

  test('scores a sequence the same alone and among others', () => {
    const [all, alone] = [new Batch(SEQUENCES), new Batch([SEQUENCES[3]])];
    const together = network.scores(all).slice();
    const scores = network.scores(alone);
    for (const position of [0, 1])
      assert.equal(together[all.firstOption(3, position)], scores[alone.firstOption(0, position)]);
  });
});

test('it learns an answer that lies six positions away, on either side', () => {
  const blank = { inputs: [bagOf([2], [1]), bagOf([], [])], options: [], right: [] };
  const examples = [0, 1].flatMap((answer) => {
    const clue = { ...blank, inputs: [bagOf([answer], [1]), bagOf([], [])] };
    const question = {
      ...blank,
      options: [bagOf([0], [1]), bagOf([1], [1])],
      right: [answer === 0, answer === 1],
    };
    const sequence = [clue, ...Array(5).fill(blank), question];
    return [sequence, sequence.toReversed()];
  });
  const trainer = new NetworkTrainer(SHAPE, initialParameters(SHAPE, random));
  for (let step = 0; step < 100; step++)
    trainer.learn(examples, { share: 0, seed: 0 }, { rate: 0.01, kept: 1 });
  const network = new StoredNetwork(SHAPE, store(trainer.parameters()));
  assert.deepEqual(
    examples.map((example) => argMax(network.scores(new Batch([example])))),
    [0, 0, 1, 1],
  );
});
