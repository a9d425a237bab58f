import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax } from '../../../server/src/base/collections';
import type { Word } from '../../../server/src/morphology/word';
import { voterNamed } from '../../../server/src/voters';
import { assertClose } from '../../support/numbers';

const word = {} as Word;

function vote(name: string, ballots: number[][], tuning: { ballots: number[][]; gold: boolean[] }[] = []) {
  const kind = voterNamed(name);
  return kind.load(
    kind.train(
      tuning.map((token) => ({ ...token, word })),
      ballots.length,
    ),
  )(ballots, word);
}

test('majority: two doubtful members outvote a sure one', () => {
  assertClose(
    vote('majority', [
      [0.6, 0.4],
      [0.6, 0.4],
      [0, 1],
    ]),
    [0.6, 0.4],
  );
});

test('total-precision: the member that was right more often breaks a tie', () => {
  const tuning = [
    {
      ballots: [
        [0, 1],
        [1, 0],
      ],
      gold: [true, false],
    },
  ];
  const ballots = [
    [0.99, 0.01],
    [0.4, 0.6],
  ];
  assert.equal(argMax(vote('majority', ballots)), 0);
  assert.equal(argMax(vote('total-precision', ballots, tuning)), 1);
});

test('geometric-mean: the roots of 0.9 * 0.5 and 0.1 * 0.5 are as 3 to 1', () => {
  assertClose(
    vote('geometric-mean', [
      [0.9, 0.1],
      [0.5, 0.5],
    ]),
    [0.75, 0.25],
  );
});

test('product, mean and winner', () => {
  const ballots = [
    [0.8, 0.2],
    [0.4, 0.6],
  ];
  assertClose(vote('product', ballots), [8 / 11, 3 / 11]);
  assertClose(vote('mean', ballots), [0.6, 0.4]);
  assertClose(vote('winner', ballots), [0.8, 0.2]);
});
