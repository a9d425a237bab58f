import { test } from 'node:test';
import { OnlineRanker } from '../../../server/src/learners/online-ranker';
import { assertClose } from '../../support/numbers';

const OPTIONS = [
  { offset: Math.log(0.75), features: [1, 3] },
  { offset: Math.log(0.25), features: [2, 3] },
];

test('one step moves the features that tell the options apart, and can be taken back', () => {
  const ranker = new OnlineRanker(0.5);
  const step = ranker.learn(OPTIONS, 1);
  // Each gradient is 0.75, so each weight moves by 0.5 * 0.75 / sqrt(1 + 0.75²) = 0.3.
  const odds = Math.exp(2 * 0.3) / 3;
  assertClose(ranker.probabilities(OPTIONS), [1 / (1 + odds), odds / (1 + odds)], 1e-6);
  ranker.undo(step);
  assertClose(ranker.probabilities(OPTIONS), [0.75, 0.25], 1e-6);
});
