import assert from 'node:assert/strict';

export function assertClose(actual: readonly number[], expected: readonly number[], tolerance = 1e-6) {
  assert.equal(actual.length, expected.length);
  assert.ok(
    actual.every((value, index) => Math.abs(value - expected[index]) <= tolerance),
    `[${actual.join(', ')}] is not close to [${expected.join(', ')}]`,
  );
}
