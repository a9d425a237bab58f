import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { seededRandom } from '../../../server/src/learners/random';
import { trainSvm } from '../../../server/src/learners/svm';
import { assertClose } from '../../support/numbers';

function weightsFor(rows: number[][], signs: number[], penalty: number, offsets = signs.map(() => 0)) {
  const starts = [0, ...rows.map((_, index) => rows.slice(0, index + 1).flat().length)];
  const problem = { width: 3, features: Int32Array.from(rows.flat()), starts, signs, offsets };
  return [...trainSvm(problem, { penalty, epochs: 1000 }, seededRandom(1))];
}

test('finds the widest margin, as worked out on paper', () => {
  // The shortest weights with w0 + w1 = 1 and w0 = -1.
  assertClose(weightsFor([[0, 1], [0]], [1, -1], 100), [-1, 2, 0], 0.01);
});

test('the penalty caps what one example can do, and an offset counts towards its margin', () => {
  assertClose(weightsFor([[0], [1], [2], []], [1, 1, -1, 1], 0.5, [0, 0.75, -2, 0]), [0.5, 0.25, 0]);
});

test('no weights on a grid have a lower objective, where the classes overlap', () => {
  const random = seededRandom(2);
  const rows = Array.from({ length: 30 }, () => [0, 1, 2].filter(() => random() < 0.6));
  const signs = rows.map((row) => (random() < (row.includes(1) ? 0.8 : 0.2) ? 1 : -1));
  const objective = (weights: number[]) =>
    sum(weights.map((weight) => weight ** 2 / 2)) +
    0.2 * sum(rows.map((row, index) => Math.max(0, 1 - signs[index] * sum(row.map((at) => weights[at])))));
  const steps = Array.from({ length: 21 }, (_, step) => step / 5 - 2);
  const grid = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => objective([a, b, c]))));
  assert.ok(objective(weightsFor(rows, signs, 0.2)) <= Math.min(...grid) + 0.01);
});
