import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { fitMixture, mix } from '../../../server/src/learners/mixture';
import { seededRandom } from '../../../server/src/learners/random';
import { assertClose } from '../../support/numbers';

test('mixes estimates by weight', () => {
  assertClose(mix(Float32Array.of(1, 0, 0.5, 0.5), 2, [0.2, 0.8]), [0.6, 0.4]);
});

test('climbs to the only weights that get every example right', () => {
  // The first needs 0.2 a > 0.6 b, and the second b > 0.1 a.
  const examples = [Float32Array.of(0.6, 0.4, 0.2, 0.8), Float32Array.of(0.45, 0.55, 1, 0)].map(
    (estimates) => ({
      estimates,
      options: 2,
      right: 0,
    }),
  );
  const weights = fitMixture(examples, [1, 1], 2, seededRandom(1));
  assert.ok(weights[0] > 3 * weights[1] && weights[0] < 10 * weights[1]);
  assertClose([sum(weights)], [1]);
});
