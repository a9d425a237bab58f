import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inOrder } from '../../../server/src/base/in-order';

async function* counting(last: number, then: () => unknown = () => {}) {
  for (let number = 1; number <= last; number++) yield number;
  await then();
}

async function afterTurns<Value>(turns: number, value: Value) {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
  return value;
}

test('results keep their order, with no more under way than allowed', async () => {
  const results: number[] = [];
  let most = 0;
  const start = (number: number) => {
    most = Math.max(most, number - results.length);
    return afterTurns(10 - number, number);
  };
  for await (const result of inOrder(counting(8), start, 3)) results.push(result);
  assert.deepEqual([results, most], [[1, 2, 3, 4, 5, 6, 7, 8], 3]);
});

test('a result does not wait for input that has stalled', async () => {
  const results = inOrder(
    counting(1, () => new Promise(() => {})),
    (number) => afterTurns(2, number),
    3,
  );
  assert.equal((await results.next()).value, 1);
  await results.return(undefined);
});

test('a failure to read comes after the results before it', async () => {
  const results: number[] = [];
  const failing = counting(2, () => assert.fail('unreadable'));
  await assert.rejects(async () => {
    for await (const result of inOrder(failing, (number) => afterTurns(3, number), 5)) results.push(result);
  }, /unreadable/);
  assert.deepEqual(results, [1, 2]);
});
