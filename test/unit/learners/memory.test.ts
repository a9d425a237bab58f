import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildCaseBase } from '../../../server/src/learners/memory/case-base';
import { Cases } from '../../../server/src/learners/memory/cases';
import { gainRatios } from '../../../server/src/learners/memory/gain-ratio';
import { growIgTree, IgTree } from '../../../server/src/learners/memory/ig-tree';
import { NeighbourSearch } from '../../../server/src/learners/memory/search';
import { seededRandom } from '../../../server/src/learners/random';
import { assertClose } from '../../support/numbers';

/** Each row is its features and then its label. */
function casesOf(rows: number[][]) {
  const cases = new Cases(rows[0].length - 1);
  for (const row of rows) cases.add(row.slice(0, -1), row[row.length - 1]);
  return cases;
}

// The features: the label itself, a name for each case, noise, a constant, and a partial clue.
const SMALL = casesOf([
  [0, 1, 0, 7, 0, 0],
  [0, 2, 1, 7, 0, 0],
  [1, 3, 0, 7, 0, 1],
  [1, 4, 1, 7, 1, 1],
]);

test('gain ratios match those worked out on paper', () => {
  // The clue gains 1 - 3/4 H(1/3) = 0.311278 bits, and has H(1/4) = 0.811278 of its own.
  assertClose(gainRatios(SMALL), [1, 0.5, 0, 0, 0.311278 / 0.811278], 1e-5);
});

test('a case base keeps the most telling features', () => {
  assert.deepEqual(buildCaseBase(SMALL).features, [0, 1, 4]);
  assert.deepEqual(buildCaseBase(SMALL, 2).features, [0, 1]);
});

test('cases that no feature tells apart all vote', () => {
  const base = buildCaseBase(
    casesOf([
      [1, 5],
      [1, 5],
      [1, 9],
    ]),
  );
  assert.deepEqual(
    [...new NeighbourSearch(base, { k: 3, effort: 1 }).votes([2])],
    [
      [5, 2],
      [9, 1],
    ],
  );
});

const random = seededRandom(3);
const draw = () => [2, 3, 3, 4, 6, 40, 2].map((values) => Math.floor(random() * values));
const ROWS = Array.from({ length: 1500 }, draw).map((row) => [
  ...row,
  (row[0] + Number(row[1] > 0) + Number(random() * 6 < row[4])) % 3,
]);
const BASE = buildCaseBase(casesOf(ROWS));

test('the search without a limit on effort votes as brute force does', () => {
  for (const k of [1, 2, 7, 30]) {
    const search = new NeighbourSearch(BASE, { k, effort: Infinity });
    for (const query of [...Array.from({ length: 25 }, draw), [9, 9, 9, 9, 9, 99, 9]]) {
      const distances = ROWS.map((row) =>
        BASE.features.reduce(
          (total, at, column) => total + (row[at] === query[at] ? 0 : BASE.weights[column]),
          0,
        ),
      );
      const nearest = [...new Set(distances)].sort((a, b) => a - b).slice(0, k);
      const farthest = nearest[nearest.length - 1];
      const expected = [0, 0, 0];
      for (const [index, distance] of distances.entries()) {
        if (distance <= farthest)
          expected[ROWS[index][7]] +=
            nearest.length > 1 ? (farthest - distance) / (farthest - nearest[0]) : 1;
      }
      const votes = search.votes(query);
      assertClose(
        [0, 1, 2].map((label) => votes.get(label) ?? 0),
        expected,
      );
    }
  }
});

test('the least effort still finds a case that was stored', () => {
  const search = new NeighbourSearch(BASE, { k: 1, effort: 1 });
  for (const row of ROWS) assert.ok(search.votes(row).has(row[7]));
});

test('an IGTree tests the weightiest feature first, and stops at a mismatch or where the cases agree', () => {
  // The second feature has a gain ratio of 0.46, and the first of 0.27.
  const cases = casesOf([
    [1, 5, 10],
    [1, 5, 10],
    [2, 5, 20],
    [2, 6, 20],
    [1, 6, 20],
    [1, 6, 20],
  ]);
  const tree = new IgTree(growIgTree(buildCaseBase(cases)));
  const path = (...query: number[]) => tree.path(query, [10, 20]).join(' ');
  assert.deepEqual([path(2, 5), path(3, 5), path(1, 6), path(1, 7)], ['2,1 0,1', '2,1', '0,3', '']);
});
