import { test } from 'node:test';
import { choiceProbabilities, fitChoices } from '../../../server/src/learners/choice-model';
import { assertClose } from '../../support/numbers';

test('options chosen 6, 3 and 1 times in 10 get those probabilities', () => {
  const features = [1, 0, 0, 1, 0, 0];
  const choices = [0, 0, 0, 0, 0, 0, 1, 1, 1, 2].map((right) => ({ features, right }));
  const weights = fitChoices(choices, [0, 0], 1e-9);
  assertClose(weights, [Math.log(6), Math.log(3)], 1e-3);
  assertClose(choiceProbabilities(features, weights), [0.6, 0.3, 0.1], 1e-3);
});

test('the prior holds where the data say nothing, and keeps a weight finite where they never err', () => {
  const [learned, kept] = fitChoices([{ features: [1, 0, 0, 0], right: 0 }], [0, 2], 1);
  // At the optimum the prior's pull, which is the weight, equals the chance of the other option.
  assertClose([learned, kept], [1 / (1 + Math.exp(learned)), 2], 1e-4);
});
