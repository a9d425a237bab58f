import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until, withDeadline } from '../../../scripts/support/deadline';

const never = new Promise(() => {});

test('a wait that ends in time gives its result', async () => {
  let looks = 0;
  assert.equal(await withDeadline('one', Promise.resolve(1)), 1);
  assert.equal(await until(() => ++looks >= 3 && looks), 3);
});

test('a wait that never ends fails, and says what was awaited', async (t) => {
  const alive = setTimeout(() => {}, 60_000);
  t.after(() => clearTimeout(alive));
  await assert.rejects(withDeadline('the answer', never, 1), /waiting for the answer/);
  await assert.rejects(
    until(() => Number.isNaN(0), 1),
    /waiting for .*isNaN/,
  );
  await assert.rejects(
    until(() => never, 1),
    /waiting for .*never/,
  );
});
