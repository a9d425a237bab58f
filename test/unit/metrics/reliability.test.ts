import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  NEVER,
  pointAt,
  precisionCurve,
  Reliability,
  thinned,
} from '../../../server/src/metrics/reliability';
import { fitPower, sharpen } from '../../../server/src/metrics/temperature';
import { assertClose } from '../../support/numbers';

const predictions = (confidence: number, right: number, wrong: number) =>
  Array.from({ length: right + wrong }, (_, index) => ({ confidence, right: index < right }));

test('the calibration error weighs each bin by its tokens', () => {
  const reliability = new Reliability();
  for (const one of [...predictions(0.9, 24, 6), ...predictions(0.5, 7, 3)]) reliability.add(one);
  assertClose([reliability.expectedError], [0.75 * 0.1 + 0.25 * 0.2]);
  assertClose(reliability.bins.flatMap(Object.values), [10, 0.5, 0.7, 30, 0.9, 0.8]);
});

test('a long corpus is all counted, but only an even sample of it is kept', () => {
  const reliability = new Reliability();
  for (let index = 0; index < 600_000; index++) reliability.add({ confidence: 1, right: index < 450_000 });
  assert.deepEqual(reliability.bins, [{ count: 600_000, confidence: 1, accuracy: 0.75 }]);
  assert.equal(reliability.sample.length, 150_000);
  assert.equal(precisionCurve(reliability.sample)[0].precision, 0.75);
});

test('a curve is thinned to what can be drawn, and keeps its ends', () => {
  const curve = [1, 0.999, 0.99, 0.989, 0.988].map((accepted) => ({ threshold: 0, precision: 1, accepted }));
  assert.deepEqual(thinned(curve), [curve[0], curve[2], curve[4]]);
});

test('the threshold is the lowest that keeps the precision', () => {
  const curve = precisionCurve([
    ...predictions(0.99, 10, 0),
    ...predictions(0.8, 8, 2),
    ...predictions(0.5, 10, 10),
  ]);
  assert.deepEqual(pointAt(curve, 0.9), { threshold: 0.8, precision: 0.9, accepted: 0.5 });
  assert.equal(pointAt(curve, 0.95).threshold, 0.99);
});

test('ten right answers do not promise 99%', () => {
  assert.equal(pointAt(precisionCurve(predictions(0.99, 10, 0), 1), 0.99).threshold, NEVER);
});

test('a tagger that claims 90% and is right 75% of the time is softened to that', () => {
  const outcomes = predictions(0.9, 3000, 1000).map(({ right }) => ({
    probabilities: [0.9, 0.1],
    gold: [right, !right],
  }));
  assertClose(sharpen([0.9, 0.1], fitPower(outcomes)), [0.75, 0.25], 0.01);
});
