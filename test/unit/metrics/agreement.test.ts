import assert from 'node:assert/strict';
import { test } from 'node:test';
import { alphaOf, MISSING, overPairs, pairAgreement } from '../../../server/src/metrics/agreement';

const rated = (text: string) => [...text].map((letter) => (letter === '-' ? MISSING : letter.charCodeAt(0)));
const near = (value: number | null, expected: number) =>
  assert.ok(value !== null && Math.abs(value - expected) < 1e-12, `${value}`);

test('two annotators', () => {
  // 7 of 10 alike. By chance 0.6 × 0.5 + 0.4 × 0.5 = 0.5, so kappa is 0.2 / 0.5.
  const both = [rated('aaaaaabbbb'), rated('aaaabbbbba')];
  assert.deepEqual(pairAgreement(both[0], both[1]), { units: 10, observed: 0.7, kappa: 0.4 });
  // 11 a and 9 b among 20 values, and 6 unlike ordered pairs: 1 - 19 × 6 / (2 × 11 × 9).
  near(alphaOf(both).alpha, 14 / 33);
});

test('three annotators with missing data', () => {
  const all = ['aabc-', 'abb-a', 'a-b--'].map(rated);
  // The units aaa, ab and bbb count: 4 a, 4 b and 2 unlike ordered pairs, so 1 - 7 × 2 / 32.
  assert.deepEqual(alphaOf(all), { units: 3, alpha: 9 / 16 });
  const pairs = [pairAgreement(all[0], all[1]), pairAgreement(all[0], all[2]), pairAgreement(all[1], all[2])];
  // The first pair has 2 of 3 alike, and 4 / 9 by chance.
  assert.deepEqual(
    pairs.map(({ kappa }) => kappa),
    [0.4, 1, 1],
  );
  near(overPairs(pairs).kappa, 0.8);
  near(overPairs(pairs).observed, 6 / 7);
  // Each unlike ordered pair of aab weighs a half: with bbb, 1 - 5 × 2 / (2 × 2 × 4).
  near(alphaOf(['ab', 'ab', 'bb'].map(rated)).alpha, 3 / 8);
});

test('systematic disagreement is below chance', () => {
  assert.equal(pairAgreement(rated('abab'), rated('baba')).kappa, -1);
  near(alphaOf([rated('abab'), rated('baba')]).alpha, -0.75);
});

test('no variation and no data give null', () => {
  const flat = pairAgreement(rated('aaa'), rated('aaa'));
  assert.deepEqual(flat, { units: 3, observed: 1, kappa: null });
  assert.deepEqual(alphaOf([rated('aaa'), rated('aaa')]), { units: 3, alpha: null });
  const empty = pairAgreement(rated('a-'), rated('-a'));
  assert.deepEqual(empty, { units: 0, observed: null, kappa: null });
  assert.deepEqual(alphaOf([rated('a-'), rated('-a')]), { units: 0, alpha: null });
  assert.deepEqual(overPairs([flat, empty]), { observed: 1, kappa: null });
});
