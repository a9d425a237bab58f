import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax, sum } from '../../../server/src/base/collections';
import { classify, Examples, learners } from '../../../server/src/learners/classifiers';
import { LogitBoost } from '../../../server/src/learners/classifiers/logit-boost';
import { expectedErrors } from '../../../server/src/learners/classifiers/pruning';
import { TestCounts } from '../../../server/src/learners/classifiers/test-counts';
import { seededRandom } from '../../../server/src/learners/random';

const settings = (confidence = 0.25) => ({ confidence, random: seededRandom(1) });

function randomRows(count: number, seed: number) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [3, 4, 2, 5].map((size) => Math.floor(random() * size)));
}

/** So many examples of classes 0 and 1 for each symbol of a single feature. */
function table(...counts: [number, number][]) {
  const cases = counts.flatMap((pair, symbol) =>
    pair.flatMap((count, label) => Array.from({ length: count }, () => ({ symbol, label }))),
  );
  return new Examples(
    cases.map(({ symbol }) => [symbol]),
    cases.map(({ label }) => label),
    2,
  );
}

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
      const shares = classify(classifier, (feature) => row[feature]);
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

test('C4.5 prunes a weak split, and keeps it at a higher confidence', () => {
  const examples = table([6, 5], [5, 6]);
  assert.equal(learners.c45(examples, settings(0.05)).nodes.length, 0);
  assert.equal(learners.c45(examples, settings(0.5)).nodes.length, 4);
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
  near(logOdds, Math.log(1 / 3), 0.1);
  near(logOdds + sum(terms.map(({ label, weight }) => (label ? weight : -weight))), Math.log(9), 0.2);
});
