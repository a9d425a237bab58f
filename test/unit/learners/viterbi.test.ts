import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax, sum } from '../../../server/src/base/collections';
import { hashText } from '../../../server/src/base/hash';
import { viterbi } from '../../../server/src/learners/viterbi';
import { assertClose } from '../../support/numbers';

const sizes = [2, 3, 1, 3, 2];
const paths = sizes.reduce<number[][]>(
  (starts, size) =>
    starts.flatMap((start) => Array.from({ length: size }, (_, choice) => [...start, choice])),
  [[]],
);

for (const order of [0, 1, 2, 3]) {
  test(`order ${order} agrees with trying every path`, () => {
    const step = (at: number, history: readonly number[]) =>
      Array.from(
        { length: sizes[at] },
        (_, choice) => -hashText(`${at} ${history.join()} ${choice}`) / 2 ** 30,
      );
    const logs = paths.map((path) =>
      sum(path.map((choice, at) => step(at, path.slice(Math.max(at - order, 0), at).reverse())[choice])),
    );
    const { path, through } = viterbi({ sizes, order, step }, 100);
    assert.deepEqual(path, paths[argMax(logs)]);
    for (const [at, row] of through.entries()) {
      const best = row.map((_, choice) =>
        Math.max(...logs.filter((_, index) => paths[index][at] === choice)),
      );
      assertClose(row, best);
    }
    const greedy = viterbi({ sizes, order, step }, 1);
    const found = logs[paths.findIndex((other) => other.join() === greedy.path.join())];
    assertClose([greedy.through[0][greedy.path[0]]], [found]);
  });
}
