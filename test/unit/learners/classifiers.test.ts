import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax, sum } from '../../../server/src/base/collections';
import { classify, Examples, learners, type Classifier } from '../../../server/src/learners/classifiers';
import { LogitBoost } from '../../../server/src/learners/classifiers/logit-boost';
import { expectedErrors } from '../../../server/src/learners/classifiers/pruning';
import { TestCounts } from '../../../server/src/learners/classifiers/test-counts';
import { seededRandom, shuffled } from '../../../server/src/learners/random';

const settings = (confidence = 0.25) => ({ confidence, random: seededRandom(1) });

function randomRows(count: number, seed: number) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [3, 4, 2, 5].map((size) => Math.floor(random() * size)));
}

/** For each row of features: how many examples of classes 0 and 1 have it. */
function examplesOf(...cells: [row: number[], ...counts: number[]][]) {
  const cases = cells.flatMap(([row, ...counts]) =>
    counts.flatMap((count, label) => Array.from({ length: count }, () => ({ row, label }))),
  );
  return new Examples(
    cases.map(({ row }) => row),
    cases.map(({ label }) => label),
    2,
  );
}

/** The same for each symbol of a single feature. */
const table = (...counts: number[][]) =>
  examplesOf(...counts.map((pair, symbol): [number[], ...number[]] => [[symbol], ...pair]));

const sharesFor = (classifier: Classifier, row: number[]) => classify(classifier, (feature) => row[feature]);

/** Each node's test, as `feature=symbol`. */
const testsIn = ({ nodes }: Classifier) =>
  Array.from({ length: nodes.length / 4 }, (_, node) => `${nodes[4 * node]}=${nodes[4 * node + 1]}`).sort();

function near(actual: number, expected: number, tolerance: number) {
  assert.ok(Math.abs(actual - expected) < tolerance, `${actual} is not ${expected}`);
}

for (const [name, learn] of Object.entries(learners)) {
  test(`${name} recovers a concept of three classes through noise`, () => {
    const concept = ([a, b, c]: number[]) => (a === 0 && b !== 1 ? 0 : c === 1 ? 1 : 2);
    const rows = randomRows(1500, 1);
    const labels = rows.map((row, index) => (concept(row) + (index % 25 === 0 ? 1 : 0)) % 3);
    const classifier = learn(new Examples(rows, labels, 3), settings());
    for (const row of randomRows(300, 2)) {
      const shares = sharesFor(classifier, row);
      assert.equal(argMax(shares), concept(row), row.join());
      near(sum(shares), 1, 1e-9);
    }
  });

  test(`${name} leaves every class possible after one example or none`, () => {
    const one = classify(learn(new Examples([[7]], [1], 2), settings()), () => 9);
    assert.ok(one[1] > one[0] && one[0] > 0);
    assert.deepEqual(
      classify(learn(new Examples([], [], 2), settings()), () => 9),
      [0.5, 0.5],
    );
  });
}

test('expected errors follow the binomial upper limit', () => {
  near(expectedErrors([6, 0], 0.25), 6 * (1 - 0.25 ** (1 / 6)), 1e-9);
  // Wilson's limit for 2.5 of 20, with z = 0.6745.
  near(expectedErrors([18, 2], 0.25), 3.667, 0.01);
});

for (const name of ['c45', 'part'] as const)
  test(`${name} prunes a weak split, and keeps it at a higher confidence`, () => {
    const examples = table([6, 5], [5, 6]);
    assert.equal(learners[name](examples, settings(0.05)).nodes.length, 0);
    assert.equal(learners[name](examples, settings(0.5)).nodes.length, 4);
  });

test('the chosen test has the best gain ratio of those with at least average gain', () => {
  const entropy = (values: number[]) => {
    const share = sum(values) / values.length;
    return -sum([share, 1 - share].map((part) => part && part * Math.log2(part)));
  };
  for (let seed = 0; seed < 20; seed++) {
    const random = seededRandom(seed);
    const rows = Array.from({ length: 60 }, () => [0.1, 0.2, 0.4, 0.5].map((rate) => +(random() < rate)));
    const labels = rows.map((row) => +(random() * 3 < sum(row)));
    const splits = [0, 1, 2, 3].flatMap((feature) => {
      const sides = [0, 1].map((symbol) => labels.filter((_, index) => rows[index][feature] === symbol));
      if (sides.some(({ length }) => length < 2)) return [];
      const gain = entropy(labels) - sum(sides.map((side) => (entropy(side) * side.length) / 60));
      return gain > 1e-9 ? [{ feature, gain, ratio: gain / entropy(rows.map((row) => row[feature])) }] : [];
    });
    const average = sum(splits.map(({ gain }) => gain)) / splits.length;
    const [best] = splits.filter(({ gain }) => gain >= average).sort((a, b) => b.ratio - a.ratio);
    const examples = new Examples(rows, labels, 2);
    const chosen = new TestCounts(examples).add(examples.all).bestTest(examples.countLabels(examples.all), 2);
    assert.equal(examples.featureOf[chosen], best.feature);
  }
});

test('a rule answers with the smoothed counts of what it covers', () => {
  for (const learn of [learners.part, learners.ripper]) {
    const classifier = learn(table([30, 0], [0, 10]), settings());
    near(classify(classifier, () => 1)[1], (10 + (2 * 10.5) / 41) / 12, 1e-6);
  }
});

test('boosting comes close to the maximum-likelihood odds', () => {
  const examples = table([3000, 1000], [200, 1800]);
  const { biases, terms } = new LogitBoost(examples, examples.all, { biases: [0, 0], terms: [] }).fit();
  const logOdds = biases[1] - biases[0];
  near(logOdds, Math.log(1 / 3), 0.02);
  near(logOdds + sum(terms.map(({ label, weight }) => (label ? weight : -weight))), Math.log(9), 0.05);
});

test("PART's first rule is the largest leaf", () => {
  for (const examples of [table([30, 0], [0, 10]), table([10, 0], [0, 30])]) {
    const { leaves } = learners.part(examples, settings());
    near(Math.max(leaves[0], leaves[1]), (30 + (2 * 30.5) / 41) / 32, 1e-6);
  }
});

/** Rows of eight features with three symbols each. A share of the labels is flipped. */
function noisy(concept: (row: number[]) => boolean, noise: number, seed: number) {
  const random = seededRandom(seed);
  const rows = Array.from({ length: 600 }, () => Array.from({ length: 8 }, () => Math.floor(random() * 3)));
  return new Examples(
    rows,
    rows.map((row) => Number(concept(row) !== random() < noise)),
    2,
  );
}

test('RIPPER describes the rarer class, with one rule for each of its causes', () => {
  const examples = noisy(([a, b, c, d]) => (a === 0 && b === 1) || (c === 2 && d === 0), 0, 1);
  const classifier = learners.ripper(examples, settings());
  assert.deepEqual(testsIn(classifier), ['0=0', '1=1', '2=2', '3=0']);
  assert.equal(classifier.leaves.length / 2, 3);
});

test('RIPPER prunes the conditions that only fit noise', () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const examples = noisy(([a]) => a === 0, 0.1, seed);
    assert.deepEqual(testsIn(learners.ripper(examples, settings())), ['0=0']);
  }
});

test('RIPPER keeps a rule only if it shortens the description', () => {
  // Among 200 examples, 40 positives take 144 bits. Covering 2 of them saves 4.7 bits, and covering 5 saves 12.
  // With 100 tests to choose from, a rule of one condition costs 5 bits.
  const testsFor = (covered: number) => {
    const labels = Array.from({ length: 200 }, (_, index) => Number(index < 40));
    // The other features halve both classes, and so tell nothing.
    const rows = labels.map((_, index) => [Number(index < covered), ...Array<number>(99).fill(index % 2)]);
    const random = seededRandom(1);
    let drawn = 0;
    // The first growing set has everything, so the rule is always found.
    const classifier = learners.ripper(new Examples(rows, labels, 2), {
      confidence: 0.25,
      random: () => (drawn++ < 200 ? 0 : random()),
    });
    return testsIn(classifier);
  };
  assert.deepEqual([testsFor(2), testsFor(5)], [[], ['0=1']]);
});

test('RIPPER stops adding rules once the description has grown by 64 bits', () => {
  // Each feature marks 2 of the 200 positives. A rule costs 5 bits, and the first ones save 2.
  // Only the last ones would save more than they cost, and all together would not.
  const labels = Array.from({ length: 401 }, (_, index) => Number(index < 200));
  const rows = labels.map((_, index) => Array.from({ length: 100 }, (_, at) => Number(at === index >> 1)));
  const classifier = learners.ripper(new Examples(rows, labels, 2), { confidence: 0.25, random: () => 0 });
  assert.deepEqual(testsIn(classifier), []);
});

test('RIPPER replaces a rule that an unlucky growing set led it to', () => {
  // Feature 1 is the class. Feature 0 looks as good without the first 10 examples, which are kept for pruning.
  const examples = examplesOf([[1, 0], 10, 0], [[1, 1], 0, 30], [[0, 0], 60, 0]);
  const random = seededRandom(1);
  const draws = Array.from(examples.all, (example) => (example < 10 ? 0.9 : 0));
  const classifier = learners.ripper(examples, { confidence: 0.25, random: () => draws.shift() ?? random() });
  assert.deepEqual(testsIn(classifier), ['1=1']);
});

test('LMT is one logistic model where the odds multiply', () => {
  // Each feature multiplies the odds by 4.
  const examples = examplesOf([[0, 0], 400, 100], [[0, 1], 200, 200], [[1, 0], 200, 200], [[1, 1], 100, 400]);
  const classifier = learners.lmt(examples, settings());
  assert.deepEqual(testsIn(classifier), []);
  near(sharesFor(classifier, [0, 0])[1], 0.2, 0.02);
  near(sharesFor(classifier, [0, 1])[1], 0.5, 0.02);
  near(sharesFor(classifier, [1, 1])[1], 0.8, 0.02);
});

test('LMT splits for exclusive or, which no logistic model fits', () => {
  const examples = examplesOf([[0, 0], 200, 0], [[0, 1], 0, 100], [[1, 0], 0, 100], [[1, 1], 50, 0]);
  const classifier = learners.lmt(examples, settings());
  for (const a of [0, 1]) for (const b of [0, 1]) assert.ok(sharesFor(classifier, [a, b])[a ^ b] > 0.9);
});

const LINES = ['012', '345', '678', '036', '147', '258', '048', '246'];
const hasWon = (board: number[], player: number) =>
  LINES.some((line) => [...line].every((cell) => board[Number(cell)] === player));

/** Every board on which a game of tic-tac-toe can end. Player 1 starts. */
function endgames() {
  const ends: number[][] = [];
  const seen = new Set<string>();
  const play = (board: number[], player: number) => {
    if (seen.has(board.join())) return;
    seen.add(board.join());
    if (hasWon(board, 3 - player) || !board.includes(0)) ends.push(board);
    else board.forEach((mark, cell) => mark === 0 && play(board.with(cell, player), 3 - player));
  };
  play(Array<number>(9).fill(0), 1);
  return ends;
}

for (const name of ['lmt', 'ripper'] as const)
  test(`${name} tells who won at tic-tac-toe, in ten-fold cross-validation`, () => {
    const boards = shuffled(endgames(), seededRandom(1));
    assert.equal(boards.length, 958);
    const labelOf = (board: number[]) => Number(hasWon(board, 1));
    let right = 0;
    for (let fold = 0; fold < 10; fold++) {
      const rows = boards.filter((_, index) => index % 10 !== fold);
      const classifier = learners[name](new Examples(rows, rows.map(labelOf), 2), settings());
      for (const board of boards.filter((_, index) => index % 10 === fold))
        if (argMax(sharesFor(classifier, board)) === labelOf(board)) right++;
    }
    assert.ok(right / boards.length > 0.97, `${right} right`);
  });
