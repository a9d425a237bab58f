import assert from 'node:assert/strict';
import { test } from 'node:test';
import { growTree, ProbabilityTree } from '../../../server/src/learners/probability-tree';
import { learnTrigrams, TrigramModel, type Trigram } from '../../../server/src/learners/trigram-model';
import { assertClose } from '../../support/numbers';

test('deleted interpolation gives the weights worked out on paper', () => {
  // Without itself, 0 1 2 has the shares 2/5, 2/4 and 1/1, and so votes for the trigram, as does 3 1 4.
  // 5 1 2 has 2/5, 2/4 and 0. 6 7 8 has only zeros, and the tie goes to the unigram.
  const trigrams = ['012', '012', '314', '314', '512', '678'].map((text) => [...text].map(Number));
  const data = learnTrigrams(trigrams as unknown as Trigram[]);
  assertClose(data.weights, [2 / 9, 2 / 9, 5 / 9]);
  assertClose(new TrigramModel(data).probabilities(0, 1, [2, 4, 9]), [
    (2 / 9) * (3 / 6) + (2 / 9) * (3 / 5) + 5 / 9,
    (2 / 9) * (2 / 6) + (2 / 9) * (2 / 5),
    (2 / 9) * (1 / 6),
  ]);
});

// Question 1 tells the outcome, which is one bit for each of eight examples. Question 0 tells nothing.
const examples = [0, 1, 2, 3, 4, 5, 6, 7].map((index) => ({
  facts: [...(index < 4 ? [0] : []), ...(index % 2 ? [1] : [])],
  outcome: index % 2,
}));

test('a tree asks the most telling question, if it gains enough', () => {
  assert.deepEqual(growTree(examples, 7.9).questions, [1, -1, -1]);
  assert.deepEqual(growTree(examples, 8.1).questions, [-1]);
});

test('a leaf is smoothed with the nodes above it', () => {
  const tree = new ProbabilityTree(growTree(examples, 1), 2);
  // The root has 1/2 for each. The leaf adds that, at the weight of two examples, to its own four.
  const likely = 0.98 * (5 / 6) + 0.02 / 2;
  assertClose(tree.probabilities(tree.leafFor([0, 1]), [0, 1]), [1 - likely, likely]);
  assertClose(tree.probabilities(tree.leafFor([]), [0, 1]), [likely, 1 - likely]);
});
