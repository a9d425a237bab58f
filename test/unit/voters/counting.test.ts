import assert from 'node:assert/strict';
import { test } from 'node:test';
import { normalised } from '../../../server/src/base/collections';
import { VoteCounter, countTuningData } from '../../../server/src/voters/counting/vote-counter';
import { lexPair, tagPair } from '../../../server/src/voters/counting/pairs';
import { SIMPLE_METHODS } from '../../../server/src/voters/counting/simple';
import { wpdv } from '../../../server/src/voters/counting/wpdv';
import { assertClose } from '../../support/numbers';
import { contextOf, letterOf, tokenOf } from './support';

/**
 * Ten tokens and three members. The members are right 5, 6 and 8 times; on "kot" 3, 2 and 4 times of 5.
 * A is right 4 times (on "kot" 3), B 5 times (1) and C once (1).
 */
const TUNING = [
  '2 kot AAA>A',
  '1 kot ABB>A',
  '1 kot AAB>B',
  '1 kot ABC>C',
  '2 las ABB>B',
  '1 las BBB>B',
  '1 las BBA>B',
  '1 las BBA>A',
];

function count(name: string, proposals: string, form = 'kot', tuning = TUNING, seed = 1) {
  const method = [...SIMPLE_METHODS, tagPair, lexPair, wpdv].find((one) => one.name === name)!;
  const context = contextOf(tuning, proposals.length, seed);
  const { memberScores, word } = tokenOf(proposals, form);
  const result = new VoteCounter(method, countTuningData(method, context.table), context).count(
    memberScores,
    word,
  );
  const shares = new Map([...result.shares].map(([tag, share]) => [letterOf(tag), share]));
  return {
    ...result,
    winner: letterOf(result.winner),
    shares: [...'ABC'].map((one) => shares.get(one) ?? 0),
  };
}

/** `votes` are those of A, B and C. */
function check(result: ReturnType<typeof count>, votes: number[], winner: string, events: string[] = []) {
  assertClose(result.shares, normalised(votes));
  assert.deepEqual([result.winner, result.events], [winner, events]);
}

test('majority gives each member one vote', () => {
  check(count('majority', 'AAB'), [2, 1, 0], 'A');
});

test('majority settles a tie at random, by the seed', () => {
  const winners = (): string[] =>
    Array.from({ length: 30 }, (_, seed) => count('majority', 'ABC', 'kot', [], seed).winner);
  assert.deepEqual(winners(), winners());
  assert.deepEqual([...new Set(winners())].sort(), ['A', 'B', 'C']);
  assert.deepEqual(count('majority', 'ABC').events, ['tie']);
});

test("total-precision weighs by the member's accuracy", () => {
  check(count('total-precision', 'ABC'), [5, 6, 8], 'C');
});

test('tag-precision weighs by its precision on the tag', () => {
  // The first member said A 7 times, 3 rightly; the second B 7 times, 4 rightly; the third C once, rightly.
  check(count('tag-precision', 'ABC'), [3 / 7, 4 / 7, 1], 'C');
});

test("precision-recall adds what each member overlooks of the opposition's tags", () => {
  // The second and third find 2 and 3 of the 4 As. The first finds 2 of the 5 Bs.
  check(count('precision-recall', 'ABB'), [3 / 7 + 2 / 4 + 1 / 4, 4 / 7 + 4 / 5 + 3 / 5, 0], 'B');
});

test('lex-accuracy weighs by its accuracy on the form', () => {
  check(count('lex-accuracy', 'ABB'), [3, 2 + 4, 0], 'B');
});

test('lex-precision weighs by its precision on the tag and the form', () => {
  check(count('lex-precision', 'ABB'), [3 / 5, 0 / 2 + 1 / 2, 0], 'A');
});

test('lex-precision-recall adds what is overlooked on the form', () => {
  check(count('lex-precision-recall', 'ABB'), [3 / 5 + 1 / 3 + 1 / 3, 1 / 2 + 1, 0], 'B');
});

test('the simple voters leave sparse data to total-precision', () => {
  for (const name of ['tag-precision', 'precision-recall', 'lex-precision', 'lex-precision-recall'])
    check(count(name, 'CAB'), [6, 8, 5], 'B', ['sparseFallback']);
  check(count('lex-accuracy', 'CAB', 'nowy'), [6, 8, 5], 'B', ['sparseFallback']);
});

test('and ties too', () => {
  const tuning = ['1 kot AB>A', '1 kot AB>B', '2 las CA>A'];
  check(count('lex-accuracy', 'AB', 'kot', tuning), [1, 3, 0], 'B', ['tie']);
});

test('tag-pair sums what was right after each pair of proposals', () => {
  // Members 1 and 2 said A, B four times: A, B, B, C. 1 and 3: A, B, B, B. 2 and 3 said B, B: A, B, B, B.
  check(count('tag-pair', 'ABB'), [3 / 4, 8 / 4, 1 / 4], 'B', ['outsideProposed']);
});

test('tag-pair smooths an unseen pair', () => {
  // Members 1 and 2 never said B, A. Alone, 1 saying B gave A, B, B, and 2 saying A gave A, A, B.
  // 1 and 3 saying B, A gave A, B. 2 and 3 saying A, A gave A, A.
  check(count('tag-pair', 'BAA'), [1 / 2 + 1 / 2 + 1, 1 / 2 + 1 / 2, 0], 'A', ['smoothing']);
});

test('tag-pair leaves a proposal that it has never seen to majority', () => {
  check(count('tag-pair', 'CCB'), [0, 1, 2], 'C', ['smoothing', 'majorityFallback']);
});

test('lex-pair asks the same of the form alone', () => {
  check(count('lex-pair', 'ABB'), [1 / 2 + 1 / 2 + 1, 1 / 2, 1 / 2], 'A', ['outsideProposed']);
  check(count('lex-pair', 'ABB', 'nowy'), [1, 2, 0], 'B', ['smoothing', 'majorityFallback']);
});

test('wpdv gives one, two and three members 1, 2 and 6 votes', () => {
  const singles = [3 / 7 + 2 / 7 + 1 / 5, 3 / 7 + 4 / 7 + 4 / 5, 1 / 7 + 1 / 7];
  const pairs = [3 / 4, 8 / 4, 1 / 4];
  const triple = [1 / 3, 2 / 3, 0];
  const votes = singles.map((single, tag) => single + 2 * pairs[tag] + 6 * triple[tag]);
  check(count('wpdv', 'ABB'), votes, 'B', ['outsideProposed']);
});

test('wpdv gives no vote to what it saw once, and falls back on majority if nothing is left', () => {
  // The third member said C once, so just the first two and their pair vote.
  const votes = [3 / 7 + 2 / 7 + 2 / 4, 3 / 7 + 4 / 7 + 4 / 4, 1 / 7 + 1 / 7 + 2 / 4];
  check(count('wpdv', 'ABC'), votes, 'B', ['cutoff']);
  check(count('wpdv', 'CCC'), [0, 0, 1], 'C', ['cutoff', 'majorityFallback']);
});

test('wpdv combines at most four members', () => {
  // Each set without the last member saw A and B evenly; each with it saw only A.
  const without = 4 * 1 + 6 * 2 + 4 * 6 + 1 * 24;
  const withLast = 1 * 1 + 4 * 2 + 6 * 6 + 4 * 24;
  const result = count('wpdv', 'AAAAA', 'kot', ['2 kot AAAAA>A', '2 kot AAAAB>B']);
  check(result, [without / 2 + withLast, without / 2, 0], 'A', ['outsideProposed']);
});
