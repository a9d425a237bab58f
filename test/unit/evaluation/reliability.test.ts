import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  expectedCalibrationError,
  NEVER,
  pointAt,
  precisionCurve,
} from '../../../server/src/evaluation/reliability';
import { fitPower, sharpen } from '../../../server/src/evaluation/temperature';
import { assertClose } from '../../support/numbers';

const predictions = (confidence: number, right: number, wrong: number) =>
  Array.from({ length: right + wrong }, (_, index) => ({ confidence, right: index < right }));

test('the calibration error weighs each bin by its tokens', () => {
  assertClose(
    [expectedCalibrationError([...predictions(0.9, 24, 6), ...predictions(0.5, 7, 3)])],
    [0.75 * 0.1 + 0.25 * 0.2],
  );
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
