import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax, normalised, sum } from '../../../server/src/base/collections';
import { hashText } from '../../../server/src/base/hash';
import { beamMarginals } from '../../../server/src/learners/beam';
import { assertClose } from '../../support/numbers';

const sizes = [3, 2, 1, 4, 2];
const step = (at: number, earlier: number, previous: number) =>
  Array.from(
    { length: sizes[at] },
    (_, choice) => hashText(`${at} ${earlier} ${previous} ${choice}`) / 2 ** 30,
  );
const WIDE = { width: 100, ratio: Infinity };

/** Every way to go on from these choices. */
function pathsFrom(start: number[]): number[][] {
  if (start.length === sizes.length) return [start];
  return Array.from({ length: sizes[start.length] }, (_, choice) => pathsFrom([...start, choice])).flat();
}

function enumerated(paths: number[][]) {
  const weightOf = (path: number[]) =>
    path.reduce((weight, choice, at) => weight * step(at, path[at - 2] ?? 0, path[at - 1] ?? 0)[choice], 1);
  return sizes.flatMap((size, at) =>
    normalised(
      Array.from({ length: size }, (_, choice) =>
        sum(paths.filter((path) => path[at] === choice).map(weightOf)),
      ),
    ),
  );
}

test('a wide beam agrees with summing over every path', () => {
  assertClose(beamMarginals({ sizes, step }, WIDE).flat(), enumerated(pathsFrom([])));
});

test('a mask leaves only the paths that obey it', () => {
  const mask = [undefined, undefined, undefined, [false, true, false, true]];
  const paths = pathsFrom([]).filter((path) => path[3] % 2 === 1);
  assertClose(beamMarginals({ sizes, step }, WIDE, mask).flat(), enumerated(paths));
});

test('a beam of one is greedy, and still gives every choice a share', () => {
  const marginals = beamMarginals({ sizes, step }, { width: 1, ratio: Infinity });
  const greedy: number[] = [];
  for (const at of sizes.keys()) greedy.push(argMax(step(at, greedy[at - 2] ?? 0, greedy[at - 1] ?? 0)));
  assert.deepEqual(marginals.map(argMax), greedy);
  assert.ok(marginals.flat().every((share) => share > 0));
});

test('a long chain does not underflow', () => {
  const chain = { sizes: Array(2000).fill(2), step: () => [1e-9, 3e-9] };
  assertClose(beamMarginals(chain, WIDE)[1000], [0.25, 0.75]);
});
