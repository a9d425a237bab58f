import { ClassifierBuilder, smoothed, type Learner } from './classifier';
import type { Subset } from './examples';
import { expectedErrors, prefersLeaf } from './pruning';
import { TestCounts } from './test-counts';

interface Tree {
  readonly counts: readonly number[];
  readonly errors: number;
  readonly split?: { readonly test: number; readonly yes: Tree; readonly no: Tree };
}

export const MIN_LEAF_SIZE = 2;
/** Growth recurses, and a chain of tests on single words can be very long. */
export const MAX_DEPTH = 400;
/** The weight, in examples, of the parent's distribution in a node's smoothing. */
const PARENT_WEIGHT = 4;

function grow(tests: TestCounts, subset: Subset, confidence: number, depth: number): Tree {
  const counts = tests.examples.countLabels(subset);
  const leaf = { counts, errors: expectedErrors(counts, confidence) };
  const test = depth < MAX_DEPTH ? tests.bestTest(counts, MIN_LEAF_SIZE) : -1;
  if (test < 0) return leaf;
  const [passing, failing] = tests.examples.split(subset, test);
  const yes = tests.within(passing, failing, (part) => grow(part, passing, confidence, depth + 1));
  const no = tests.within(failing, passing, (part) => grow(part, failing, confidence, depth + 1));
  const errors = yes.errors + no.errors;
  return prefersLeaf(leaf.errors, errors) ? leaf : { counts, errors, split: { test, yes, no } };
}

/** Quinlan's C4.5 (1993), with two-way tests and error-based pruning by subtree replacement. */
export const c45: Learner = (examples, { confidence }) => {
  const builder = new ClassifierBuilder(examples);
  const emit = ({ counts, split }: Tree, parent?: readonly number[]): number => {
    const shares = smoothed(counts, parent ? PARENT_WEIGHT : 1, parent);
    if (!split) return builder.leaf(shares);
    return builder.node(split.test, emit(split.yes, shares), emit(split.no, shares));
  };
  return builder.finish(emit(grow(new TestCounts(examples).add(examples.all), examples.all, confidence, 0)));
};
